// SGIX_pixel_texture_lod: Additions to Chapter 3. pixel_texgen() calls these.
#include "extensions/lod/rules.h"

namespace pixtex::reference {

// With the source ZERO, lambda stays zero and q is left alone. [SGIX_pixel_texture_lod.zero]
// Open: [ruling.either-enable]
//   first reading:   alpha can give lambda under PIXEL_TEX_GEN_SGIX or PIXEL_TEXTURE_SGIS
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
  //   first reading:   lambda is alpha, so a positive alpha minifies, as in core GL
  //   second reading:  lambda is -alpha, so a negative alpha minifies, as the draft has it
  fragment.lambda = static_cast<float>(state.readings.lambda_sign_literal ? -alpha : alpha);

  // TEXTURE_MIN_LOD and TEXTURE_MAX_LOD clamp a lambda from alpha. The two readings of this ruling
  // differ only for the default lambda of zero: see pixel_texgen(). [ruling.lod-clamps]
  fragment.clamps_lambda = true;

  // Minification starts where lambda exceeds zero. [SGIX_pixel_texture_lod.boundary]
  // Open: [ruling.crossover-half]
  //   first reading:   for every pair of filters
  //   second reading:  it starts above 0.5, as in core GL, if the magnification filter is LINEAR
  //                    and the minification filter is NEAREST_MIPMAP_NEAREST or _LINEAR
  fragment.has_core_crossover = state.readings.crossover_half;

  // The draft also makes alpha a texture coordinate, but does not say which, so s, t and r stay as
  // they are. [ruling.alpha-is-no-coordinate]
  // q is 1, even for a 4D texture. [SGIX_pixel_texture_lod.q] [ruling.lambda-with-4d]
  fragment.coordinates[kQ] = 1;
}

}  // namespace pixtex::reference
