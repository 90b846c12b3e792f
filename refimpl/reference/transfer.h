// The pixel transfer operations, colour tables included: section 3.6.5 of OpenGL 1.2.1.
#pragma once

#include <cstddef>
#include <cstdint>

#include "model/transfer_state.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

using Scaling = Color(Color color, const ScaleBias& state);
Scaling scale_and_bias_components, transfer_scale_bias, post_matrix_scale_bias, table_scale_bias;

float depth_scale_bias(float depth, const PixelTransfer& state);
// The low 32 bits of the integer part of the result.
std::uint32_t index_arithmetic(double index, const PixelTransfer& state);

// The entry of a map or a table that a component picks by its value.
std::size_t nearest_entry(float component, std::size_t entries);

Color color_maps(Color color, const TransferState& state);
Color index_maps(std::uint32_t index, const TransferState& state);
std::uint32_t stencil_map(std::uint32_t index, const TransferState& state);

Color color_matrix(Color color, const Matrix& m);

// `format` is the fragment_format() of the framebuffer.
using TableLookup = Color(Color color, const ColorTable& table, const ColorFormat& format);
TableLookup look_up, color_table, post_convolution_table, post_matrix_table, texture_table;

}  // namespace pixtex::reference
