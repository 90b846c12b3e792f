// The pixel transfer operations, apart from the colour tables.
#pragma once

#include <cstddef>
#include <cstdint>

#include "model/transfer_state.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

Color scale_and_bias_components(Color color, const ScaleBias& state);
float scale_and_bias_depth(float depth, const PixelTransfer& state);
// The low 32 bits of the integer part of the result.
std::uint32_t shift_and_offset(double index, const PixelTransfer& state);

// The entry of a map or a table that a component picks by its value.
std::size_t nearest_entry(float component, std::size_t entries);

Color map_color(Color color, const TransferState& state);
Color map_index_to_color(std::uint32_t index, const TransferState& state);
std::uint32_t map_stencil(std::uint32_t index, const TransferState& state);

Color multiply_by_color_matrix(Color color, const Matrix& m);

}  // namespace pixtex::reference
