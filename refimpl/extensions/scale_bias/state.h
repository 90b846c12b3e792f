// SGIX_texture_scale_bias: a filtered texel is scaled, biased and clamped. This file has New State.
#pragma once

#include <array>
#include <cfloat>

#include "model/attribute_group.h"
#include "model/color.h"

namespace pixtex::model {

// Each texture object has its own RGBA scale and bias. [SGIX_texture_scale_bias.per-object]
// The scales start at 1 and the biases at 0. [SGIX_texture_scale_bias.initial]
// PushAttrib(TEXTURE_BIT) saves those of the bound objects. [SGIX_texture_scale_bias.attrib]
using PostFilterScaleBias = ScaleBias;

// New Implementation Dependent State: the least and the greatest scale or bias that a driver takes.
// Only [0, 1] is promised; here every finite value works. [ruling.scale-bias-range]
struct ScaleBiasState {
  static constexpr auto kGroup = AttributeGroup::kNone;
  static constexpr std::array<float, 2> kRange = {-FLT_MAX, FLT_MAX};
};

}  // namespace pixtex::model
