#include "reference/transfer.h"

#include <algorithm>

#include "extensions/index_mode/rules.h"

namespace pixtex::reference {

Color scale_and_bias_components(Color color, const ScaleBias& state) {
  if (state.is_identity()) return color;
  return color * state.scale + state.bias;
}

// [core.transfer-scale-bias]
Color transfer_scale_bias(Color color, const ScaleBias& state) {
  return scale_and_bias_components(color, state);
}

// [SGI_color_matrix.scale-bias]
Color post_matrix_scale_bias(Color color, const ScaleBias& state) {
  return scale_and_bias_components(color, state);
}

// While a table is loaded, this stands in for all the transfer operations. [SGI_color_table.load]
Color table_scale_bias(Color color, const ScaleBias& state) {
  return scale_and_bias_components(color, state);
}

// [core.depth-scale-bias]
float depth_scale_bias(float depth, const PixelTransfer& state) {
  return clamp_to_unit(depth * state.depth_scale + state.depth_bias);
}

// [core.index-arithmetic]
std::uint32_t index_arithmetic(double index, const PixelTransfer& state) {
  const double finite = std::isfinite(index) ? index : 0;
  // No longer shift changes the result, and a double has room for these.
  const double shifted = std::ldexp(finite, std::clamp(state.index_shift, -256, 256));
  const auto low_bits = static_cast<std::int64_t>(std::fmod(std::floor(shifted), 0x1p32));
  return static_cast<std::uint32_t>(low_bits + state.index_offset);
}

// [SGIS_color_range.indices]
std::size_t nearest_entry(float component, std::size_t entries) {
  const auto last = static_cast<float>(entries - 1);
  return static_cast<std::size_t>(std::lrint(clamp_to_unit(component) * last));
}

// [core.color-maps]
Color color_maps(Color color, const TransferState& state) {
  if (!state.map_color) return color;
  return each_channel([&](Channel c) {
    const auto& map = state.maps->color_to_color[c];
    return map[nearest_entry(color[c], map.size())];
  });
}

// [core.index-maps]
Color index_maps(std::uint32_t index, const TransferState& state) {
  return each_channel([&](Channel c) {
    const auto& map = state.maps->index_to_color[c];
    return map[index % map.size()];
  });
}

// [core.stencil-map]
std::uint32_t stencil_map(std::uint32_t index, const TransferState& state) {
  const auto& map = state.maps->stencil_to_stencil;
  return state.map_stencil ? map[index % map.size()] : index;
}

// [SGI_color_matrix.multiply]
Color color_matrix(Color color, const Matrix& m) {
  if (m == kIdentityMatrix) return color;
  return each_channel([&](Channel row) {
    return canonical(m[row] * color[kRed] + m[row + 4] * color[kGreen] + m[row + 8] * color[kBlue] +
                     m[row + 12] * color[kAlpha]);
  });
}

// Each component that the table's format has is replaced from the entry that it indexes itself.
// [SGI_color_table.lookup] [SGI_color_table.components] [SGI_texture_color_table.components]
Color look_up(Color color, const ColorTable& table, const ColorFormat& format) {
  if (!table.entries) return color;
  const Color replaced = each_channel(
      [&](Channel c) { return table.entries->texels[table_index(color, c, table, format)][c]; });
  const BaseFormat base = table.entries->format.base;
  return combine(has_color(base) ? replaced : color, has_alpha(base) ? replaced : color);
}

Color color_table(Color color, const ColorTable& table, const ColorFormat& format) {
  return look_up(color, table, format);
}

Color post_convolution_table(Color color, const ColorTable& table, const ColorFormat& format) {
  return look_up(color, table, format);
}

Color post_matrix_table(Color color, const ColorTable& table, const ColorFormat& format) {
  return look_up(color, table, format);
}

Color texture_table(Color color, const ColorTable& table, const ColorFormat& format) {
  return look_up(color, table, format);
}

}  // namespace pixtex::reference
