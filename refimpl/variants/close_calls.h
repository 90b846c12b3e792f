// A value that lies within its rounding error of a threshold may fall on either side: of an entry
// of a map or table, of a texel's edge by bit pattern, or of the alpha test's reference.
#pragma once

#include <memory>

#include "variants/altered_pipeline.h"
#include "variants/color_range.h"
#include "variants/freedoms.h"

namespace pixtex::variants {

// The texture colour table gives the least or the most of the entries within reach. Any other close
// call takes the whole result of its pixel to the side of `sides.color`. Apply it before the other
// freedoms, so that it sees the ends of their ranges.
void push_close_calls(Job& job, Sides sides, Freedoms freedoms);

// Neither blending nor the alpha test is monotonic in alpha, so the ends of a wide range of it
// bound nothing. Such a pixel goes to `side`. `texels` is the result of push_lookups.
void push_alpha_jumps(Job& job, Side side, std::shared_ptr<const ColorRange> texels);

}  // namespace pixtex::variants
