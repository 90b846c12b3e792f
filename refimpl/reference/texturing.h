// Texturing, from lambda to the fragment's colour: section 3.8 of OpenGL 1.2.1.
#pragma once

#include <optional>

#include "model/texture.h"
#include "reference/fragment.h"

namespace pixtex::reference {

struct Levels {
  Filter filter = Filter::kNearest;
  std::size_t first = 0;                // counted from the base level
  std::optional<float> weight_of_next;  // if the next level is mixed in
};

Levels select_levels(const Fragment& fragment, const Texture& texture);

// (Rt, Gt, Bt, At) of one level at the given coordinates.
Color filter_level(const TexelImage& level, const TextureCoordinates& coordinates, Filter filter,
                   const Sampler& sampler);
Color mix_levels(Color first, Color second, float weight_of_second);

// Whether GL says what this function does to a texture of this format.
bool is_defined(TextureFunction function, BaseFormat base);

// The fragment's colour after texturing; as it was, where that is not defined.
Color apply_environment(Color fragment, Color texel, BaseFormat base,
                        const TextureEnvironment& environment);

// Where GL leaves a colour undefined, the bundled drivers still agree on one: this.
inline Color undefined(Color color) { return color; }

}  // namespace pixtex::reference
