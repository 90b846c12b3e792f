// Between colours and the texels of an internal format.
#pragma once

#include "model/texture.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

// The (Rt, Gt, Bt, At) that a colour becomes.
Color assign_components(Color color, BaseFormat base);
// The same, at the format's resolution.
Color to_texel(Color color, const InternalFormat& format);
// The colour that a query returns.
Color from_texel(Color texel, BaseFormat base, float missing_alpha);

}  // namespace pixtex::reference
