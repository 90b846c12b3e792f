#pragma once

#include <cstdint>

#include "reference/stages.h"

namespace pixtex::reference {

// Takes an RGBA or a colour index group through the pixel transfer operations.
Color transfer_color(const Group& group, const TransferState& state, const Stages& stages);
std::uint32_t transfer_stencil(StencilIndex index, const TransferState& state,
                               const Stages& stages);

// The fragment of any group but a stencil index.
Fragment to_fragment(const Group& group, const DrawState& state, const Stages& stages);

// The colour that a fragment has after texturing.
Color texture_fragment(const Fragment& fragment, const DrawState& state, const Stages& stages);

// Takes a textured fragment through the per-fragment operations into the framebuffer.
void write_fragment(Color color, float depth, int x, int y, const DrawState& state,
                    const Framebuffer& target, const Stages& stages);

}  // namespace pixtex::reference
