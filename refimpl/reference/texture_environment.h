#pragma once

#include "model/texture.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

// Whether GL says what this function does to a texture of this format.
bool is_defined(TextureFunction function, BaseFormat base);

// The fragment's colour after texturing; as it was, where that is not defined.
Color apply_environment(Color fragment, Color texel, BaseFormat base,
                        const TextureEnvironment& environment);

}  // namespace pixtex::reference
