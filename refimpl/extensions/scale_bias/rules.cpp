// SGIX_texture_scale_bias: Additions to Chapter 3.
//
// The stage is part of texturing, so it reaches the fragments of geometry, bitmaps and pixel
// rectangles alike. [SGIX_texture_scale_bias.geometry]
// It alters no stored texel and no untextured fragment. [SGIX_texture_scale_bias.only-lookups]
#include "extensions/scale_bias/rules.h"

namespace pixtex::reference {

// `texel` is the result of filtering, border colours included, as (Rt, Gt, Bt, At). So a luminance
// texel can leave as a colour. [ruling.scale-bias-components]
Color texture_scale_bias(Color texel, const ScaleBias& state, const ColorFormat& framebuffer,
                         const Readings& readings) {
  // There is no enable. A scale of 1 with a bias of 0, on all four components, turns the stage off,
  // and its clamp with it. [SGIX_texture_scale_bias.identity] [ruling.scale-bias-identity]
  if (state.is_identity()) return texel;

  // Each component is multiplied by its scale, has its bias added, and is then clamped.
  // [SGIX_texture_scale_bias.order] [SGIX_texture_scale_bias.clamp]
  // Open: [ruling.scale-bias-extended-range]
  //   first reading:   the clamp is to [0, 1]
  //   second reading:  it is to the framebuffer's range, like most clamps under SGIS_color_range
  const Color result = texel * state.scale + state.bias;
  return readings.scale_bias_extended_range ? clamp_to_range(result, framebuffer)
                                            : clamp_to_unit(result);
}

}  // namespace pixtex::reference
