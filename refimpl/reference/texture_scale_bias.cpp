#include "reference/texture_scale_bias.h"

namespace pixtex::reference {

// [SGIX_texture_scale_bias.order] [SGIX_texture_scale_bias.identity]
// [SGIX_texture_scale_bias.clamp] [ruling.scale-bias-components] [ruling.scale-bias-identity]
// [ruling.scale-bias-extended-range]
Color scale_and_bias(Color texel, const ScaleBias& state, const ColorFormat& framebuffer,
                     const Readings& readings) {
  if (state.is_identity()) return texel;
  const Color result = texel * state.scale + state.bias;
  return readings.scale_bias_extended_range ? clamp_to_range(result, framebuffer)
                                            : clamp_to_unit(result);
}

}  // namespace pixtex::reference
