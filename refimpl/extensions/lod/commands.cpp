// SGIX_pixel_texture_lod: New Tokens and Errors.
#include "extensions/pixel_texture/commands.h"

namespace pixtex::gl {
namespace {

// The draft lists no errors, but has only these two values. [ruling.lambda-source-token]
constexpr Meaning<model::LambdaSource> kLambdaSources[] = {
    {GL_ZERO, model::LambdaSource::kZero},
    {GL_ALPHA, model::LambdaSource::kAlpha},
};

}  // namespace

// The draft's PixelTexGenParameterSGIX never existed, so the SGIS commands set and query this, with
// their errors and their place in display lists. [ruling.parameter-entry-points]
// [SGIX_pixel_texture_lod.parameter] [SGIX_pixel_texture_lod.errors]
// [SGIX_pixel_texture_lod.display-lists]
void add_lod(Context& gl) {
  add_texgen_parameter(gl, GL_PIXEL_TEX_GEN_LAMBDA_SOURCE_SGIX, &model::LodState::lambda_source,
                       kLambdaSources);
}

}  // namespace pixtex::gl
