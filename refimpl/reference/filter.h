#pragma once

#include "model/draw_state.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

// (Rt, Gt, Bt, At) of one level at the given coordinates.
Color filter_level(const TexelImage& level, const TextureCoordinates& coordinates, Filter filter,
                   const Sampler& sampler);

}  // namespace pixtex::reference
