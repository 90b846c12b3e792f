// SGIX_pixel_texture_bits: New Tokens and Errors.
#include "extensions/pixel_texture/commands.h"

namespace pixtex::gl {
namespace {

// The draft gives no values; these are the ones that the registry reserves. [ruling.bits-tokens]
constexpr Meaning<model::CoordinateSource> kCoordinateSources[] = {
    {GL_COLOR_VALUE_SGIX, model::CoordinateSource::kValue},
    {GL_COLOR_BIT_PATTERN_SGIX, model::CoordinateSource::kBitPattern},
};

}  // namespace

// The draft's PixelTexGenParameterSGIX never existed, so the SGIS commands set and query this, with
// their errors and their place in display lists. [ruling.parameter-entry-points]
// [SGIX_pixel_texture_bits.parameter] [SGIX_pixel_texture_bits.errors]
// [SGIX_pixel_texture_bits.display-lists]
void add_bits(Context& gl) {
  add_texgen_parameter(gl, GL_COLOR_TO_TEXTURE_COORD_SGIX, &model::BitsState::coordinate_source,
                       kCoordinateSources);
}

}  // namespace pixtex::gl
