#pragma once

#include "model/readings.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

Color texture_scale_bias(Color texel, const ScaleBias& state, const ColorFormat& framebuffer,
                         const Readings& readings);

}  // namespace pixtex::reference
