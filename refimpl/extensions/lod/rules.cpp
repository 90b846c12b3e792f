// SGIX_pixel_texture_lod: Additions to Chapter 3. pixel_texgen() calls these.
#include "extensions/lod/rules.h"

namespace pixtex::reference {

// With the source ZERO, lambda stays zero and alpha stays q. [SGIX_pixel_texture_lod.zero]
// Open: [ruling.either-enable]
//   first reading:   the source holds under either enable
//   second reading:  only under PIXEL_TEX_GEN_SGIX, the one that the draft names
bool lambda_comes_from_alpha(const DrawState& state) {
  const PixelTexgen& texgen = state.texgen;
  const bool is_sgix_on = texgen.extension == PixelTexture::kSgix || texgen.has_both_enables;
  if (state.readings.lod_needs_sgix && !is_sgix_on) return false;
  return texgen.lambda_source == LambdaSource::kAlpha;
}

// Nothing but lambda and q changes. [SGIX_pixel_texture_lod.only-lambda]
void take_lambda_from_alpha(Fragment& fragment, double alpha, const DrawState& state) {
  if (!lambda_comes_from_alpha(state)) return;

  // With the source ALPHA, the group's alpha is lambda. [SGIX_pixel_texture_lod.alpha]
  // That is its value, never its bits, and it is not scaled by the number of levels.
  // [ruling.lambda-by-value] [SGIX_pixel_texture_lod.unscaled]
  // Open: [ruling.lambda-sign-literal]
  //   first reading:   positive values minify, as in core GL
  //   second reading:  negative values minify, as the draft has it
  fragment.lambda = static_cast<float>(state.readings.lambda_sign_literal ? -alpha : alpha);

  // TEXTURE_MIN_LOD and TEXTURE_MAX_LOD apply to it, as to any lambda. [ruling.lod-clamps]
  fragment.clamps_lambda = true;

  // Magnification meets minification at zero. [SGIX_pixel_texture_lod.boundary]
  // Open: [ruling.crossover-half]
  //   first reading:   for every pair of filters
  //   second reading:  except for the pairs that core GL has meet at 0.5
  fragment.has_core_crossover = state.readings.crossover_half;

  // The draft also calls alpha "the texture coordinate value", but names no coordinate for it. So
  // s, t and r stay as they are. [ruling.alpha-is-no-coordinate] q is 1, even for a 4D texture.
  // [SGIX_pixel_texture_lod.q] [ruling.lambda-with-4d]
  fragment.coordinates[kQ] = 1;
}

}  // namespace pixtex::reference
