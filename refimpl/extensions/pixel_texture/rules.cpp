// SGIX_pixel_texture and SGIS_pixel_texture: Additions to Chapters 3 and 4.
// Start at pixel_texgen(), the last function.
//
// Both alter one step of GL: how an RGBA pixel group becomes a fragment. So CopyPixels is affected
// as DrawPixels is. [SGIX_pixel_texture.copy] [SGIS_pixel_texture.copy]
// What never takes that step is left alone:
// - ReadPixels [SGIX_pixel_texture.not-read] [SGIS_pixel_texture.not-read]
// - texture images [SGIX_pixel_texture.not-texture-images] [SGIS_pixel_texture.not-texture-images]
// - bitmaps and geometry [SGIX_pixel_texture.only-rectangles] [SGIS_pixel_texture.only-rectangles]
// - depth and stencil [SGIX_pixel_texture.other-groups] [SGIS_pixel_texture.other-groups]
#include "extensions/pixel_texture/rules.h"

#include "extensions/bits/rules.h"
#include "extensions/lod/rules.h"
#include "reference/conversion.h"

namespace pixtex::reference {
namespace {

// The fragment's RGB and its alpha each come from the group or from the raster position, as the
// SGIX mode or the SGIS sources say. [SGIX_pixel_texture.mode] [SGIS_pixel_texture.color-sources]
// That choice never affects the coordinates, and needs no texture. [ruling.mode-picks-color]
Color fragment_color(Color group, Color raster, const PixelTexgen& texgen) {
  return combine(texgen.rgb_source == ColorSource::kPixelGroup ? group : raster,
                 texgen.alpha_source == ColorSource::kPixelGroup ? group : raster);
}

// By default a coordinate equals its colour component. [SGIX_pixel_texture_bits.value]
// Open: [ruling.keeps-precision]
//   first reading:   that is the value in the framebuffer's format
//   second reading:  it is the value before that rounding, unless bit patterns are in use
TextureCoordinates component_values(Color group, Color unrounded, const DrawState& state) {
  const ColorFormat& format = state.format();
  const bool keeps_precision = state.readings.keeps_precision && !uses_bit_patterns(state);
  const Color clamped = clamp_to_range(unrounded, format);
  TextureCoordinates values{};
  for (const Channel c : kChannels) {
    values[c] = keeps_precision ? clamped[c] : exact_value(group, c, format);
  }
  return values;
}

// The SGIS text divides s, t and r by q. The lookup is undefined unless q is above zero.
// [SGIS_pixel_texture.divide]
// A 4D texture needs q itself, so it is never divided. [ruling.divide-by-q] [ruling.texture-4d]
// Open: [ruling.sgix-divides-by-q]
//   first reading:   the SGIX text names no divide, so there is none
//   second reading:  it divides as the SGIS text does
bool divides_by_q(const DrawState& state) {
  if (has_4d_texture(state)) return false;
  return state.texgen.extension == PixelTexture::kSgis || state.readings.sgix_divides_by_q;
}

}  // namespace

Fragment pixel_texgen(Color group, Color unrounded, const DrawState& state) {
  // While both enables are off, the fragment has the group's colour, and the raster position's
  // depth and texture coordinates. [SGIX_pixel_texture.disabled] [SGIS_pixel_texture.disabled]
  Fragment raster = raster_fragment(state);
  if (state.texgen.extension == PixelTexture::kOff) {
    raster.color = group;
    return raster;
  }

  // Otherwise the depth is still the raster position's.
  // [SGIX_pixel_texture.depth] [SGIS_pixel_texture.depth]
  // Red, green, blue and alpha become s, t, r and q, and no texture matrix applies.
  // [SGIX_pixel_texture.coordinates] [SGIX_pixel_texture.no-texture-matrix]
  // [SGIS_pixel_texture.coordinates] [SGIS_pixel_texture.no-texture-matrix]
  const TextureCoordinates values = component_values(group, unrounded, state);
  Fragment fragment{.color = fragment_color(group, raster.color, state.texgen),
                    .depth = raster.depth,
                    .coordinates = values};

  // Lambda is zero, however fast the coordinates change from pixel to pixel.
  // [SGIS_pixel_texture.lambda]
  // It is zero under the SGIX enable too, though that text leaves level of detail undecided.
  // [SGIX_pixel_texture.lambda] [ruling.sgix-lambda-zero]
  // Open: [ruling.lod-clamps]
  //   first reading:   TEXTURE_MIN_LOD and TEXTURE_MAX_LOD then apply, as to any lambda
  //   second reading:  lambda stays zero, whatever those two limits are
  fragment.lambda = 0;
  fragment.clamps_lambda = !state.readings.zero_lambda_unclamped;

  // SGIX_pixel_texture_bits may replace the coordinates, and SGIX_pixel_texture_lod lambda and q.
  take_coordinates_from_bits(fragment, group, state);
  take_lambda_from_alpha(fragment, values[kAlpha], state);

  if (divides_by_q(state)) divide_by_q(fragment);
  return fragment;
}

}  // namespace pixtex::reference
