// Plans the pixel transfer operations.
#pragma once

#include "fast/encoding.h"
#include "model/transfer_state.h"

namespace pixtex::fast {

// Each loads the source's pixels, which have the given shape, and takes them through all stages.
Rgba transfer_color(Program& program, const PixelShape& source, const model::TransferState& state);
Value transfer_depth(Program& program, const PixelShape& source, const model::TransferState& state);
Value transfer_stencil(Program& program, const PixelShape& source,
                       const model::TransferState& state);

// `format` is that of fragments, from which a table in bits mode takes its index.
Rgba apply_table(Rgba color, const model::ColorTable& table, const model::ColorFormat& format);

}  // namespace pixtex::fast
