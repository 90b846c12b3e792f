// Plans all that a texture does to a fragment's colour.
#pragma once

#include "fast/fragment.h"
#include "fast/texture_cache.h"

namespace pixtex::fast {

Rgba textured_color(const Fragment& fragment, const model::DrawState& state, TextureCache& cache);

}  // namespace pixtex::fast
