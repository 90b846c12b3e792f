#include "reference/transfer.h"

#include <algorithm>

namespace pixtex::reference {

// [core.transfer-scale-bias]
Color scale_and_bias_components(Color color, const ScaleBias& state) {
  if (state.is_identity()) return color;
  return color * state.scale + state.bias;
}

// [core.depth-scale-bias]
float scale_and_bias_depth(float depth, const PixelTransfer& state) {
  return clamp_to_unit(depth * state.depth_scale + state.depth_bias);
}

// [core.index-arithmetic]
std::uint32_t shift_and_offset(double index, const PixelTransfer& state) {
  const double finite = std::isfinite(index) ? index : 0;
  // No longer shift changes the result, and a double has room for these.
  const double shifted = std::ldexp(finite, std::clamp(state.index_shift, -256, 256));
  const auto low_bits = static_cast<std::int64_t>(std::fmod(std::floor(shifted), 0x1p32));
  return static_cast<std::uint32_t>(low_bits + state.index_offset);
}

// [SGIS_color_range.indices]
std::size_t nearest_entry(float component, std::size_t entries) {
  const auto last = static_cast<float>(entries - 1);
  return static_cast<std::size_t>(std::nearbyint(clamp_to_unit(component) * last));
}

// [core.color-maps]
Color map_color(Color color, const TransferState& state) {
  if (!state.map_color) return color;
  return each_channel([&](Channel c) {
    const auto& map = state.maps->color_to_color[c];
    return map[nearest_entry(color[c], map.size())];
  });
}

// [core.index-maps]
Color map_index_to_color(std::uint32_t index, const TransferState& state) {
  return each_channel([&](Channel c) {
    const auto& map = state.maps->index_to_color[c];
    return map[index % map.size()];
  });
}

// [core.stencil-map]
std::uint32_t map_stencil(std::uint32_t index, const TransferState& state) {
  const auto& map = state.maps->stencil_to_stencil;
  return state.map_stencil ? map[index % map.size()] : index;
}

// [SGI_color_matrix.multiply]
Color multiply_by_color_matrix(Color color, const Matrix& m) {
  if (m == kIdentityMatrix) return color;
  return each_channel([&](Channel row) {
    return canonical(m[row] * color[kRed] + m[row + 4] * color[kGreen] + m[row + 8] * color[kBlue] +
                     m[row + 12] * color[kAlpha]);
  });
}

}  // namespace pixtex::reference
