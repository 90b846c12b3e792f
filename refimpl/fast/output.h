// Plans the per-fragment operations, and the stores to the framebuffer. The scissor test is left to
// whatever chooses the spans.
#pragma once

#include <optional>

#include "fast/encoding.h"
#include "model/fragment_state.h"

namespace pixtex::fast {

// `coverage` is a mask of the pixels that are fragments, if not all are.
void write_fragments(const Rgba& color, Value depth, std::optional<Value> coverage,
                     const model::FragmentState& state, model::PixelEncoding framebuffer);
// Whether that stores the colour alone, and all of it, whatever the framebuffer held.
bool only_overwrites_color(const model::FragmentState& state);

void write_color(const Rgba& color, std::optional<Value> passed, const model::ColorMask& mask,
                 const PixelShape& framebuffer);
void write_depth(Value depth);
void write_stencil(Value index, const model::StencilTest& state);

}  // namespace pixtex::fast
