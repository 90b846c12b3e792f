// SGIX_pixel_texture_lod: Additions to Chapter 3. pixel_texgen() calls this.
#include "extensions/lod/rules.h"

namespace pixtex::reference {

// Nothing but lambda and q changes. [SGIX_pixel_texture_lod.only-lambda]
void take_lambda_from_alpha(Fragment& fragment, double alpha, const DrawState& state) {
  // With the source ZERO, lambda stays zero and alpha stays q. [SGIX_pixel_texture_lod.zero]
  if (state.texgen.lambda_source == LambdaSource::kZero) return;

  // With the source ALPHA, the group's alpha is lambda. [SGIX_pixel_texture_lod.alpha]
  // That is its value, never its bits, and it is not scaled by the number of levels.
  // [ruling.lambda-by-value] [SGIX_pixel_texture_lod.unscaled]
  // Open: [ruling.lambda-sign-literal]
  //   first reading:   positive values minify, as in core GL
  //   second reading:  negative values minify, as the draft has it
  fragment.lambda = static_cast<float>(state.readings.lambda_sign_literal ? -alpha : alpha);

  // Magnification meets minification at zero. [SGIX_pixel_texture_lod.boundary]
  // Open: [ruling.crossover-half]
  //   first reading:   for every pair of filters
  //   second reading:  except for the pairs that core GL has meet at 0.5
  fragment.has_core_crossover = state.readings.crossover_half;

  // q is 1, even for a 4D texture. [SGIX_pixel_texture_lod.q] [ruling.lambda-with-4d]
  fragment.coordinates[kQ] = 1;
}

}  // namespace pixtex::reference
