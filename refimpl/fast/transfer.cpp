#include "fast/transfer.h"

#include <algorithm>
#include <bit>

namespace pixtex::fast {
namespace {

Value load_index(Program& program, const PixelShape& source, const model::PixelTransfer& state) {
  Value index = load_source(program, source)[0];
  if (index.number.kind == Number::kUnsigned && state.index_shift == 0 && state.index_offset == 0) {
    return index;
  }
  if (index.number.kind == Number::kFloat) index = to_float(index);
  return transform(program.kernels().index_arithmetic, index,
                   IndexArithmetic{index.number, state.index_shift, state.index_offset}, kInteger);
}

template <typename Entry>
Value map_index(Value index, const std::vector<Entry>& map) {
  return look_up(field(index, {.mask = static_cast<Word>(map.size() - 1)}), {map.data()});
}

Rgba load_rgba(Program& program, const PixelShape& source, const model::TransferState& state) {
  Rgba color;
  if (source.format == model::PixelFormat::kColorIndex) {
    const Value index = load_index(program, source, state);
    for (const model::Channel c : model::kChannels) {
      color[c] = map_index(index, state.maps->index_to_color[c]);
    }
    return color;
  }
  color = scale_and_bias(to_rgba(load_source(program, source), source), state.scale_bias);
  if (!state.map_color) return color;
  for (const model::Channel c : model::kChannels) {
    const auto& map = state.maps->color_to_color[c];
    color[c] = look_up(nearest_entry(color[c], map.size()), {map.data()});
  }
  return color;
}

Rgba apply_matrix(const Rgba& color, const model::Matrix& matrix) {
  if (matrix == model::kIdentityMatrix) return color;
  Program& program = *color[0].program;
  Rgba result;
  for (std::size_t row = 0; row < 4; ++row) {
    result[row] = constant(program, matrix[row]) * color[0];
    for (std::size_t column = 1; column < 4; ++column) {
      result[row] = result[row] + constant(program, matrix[4 * column + row]) * color[column];
    }
  }
  return result;
}

// A table has a power of two of entries, so the pattern only moves.
Value entry_by_bits(Value value, Number number, std::size_t entries) {
  if (entries == 1) return constant_word(*value.program, 0);
  const int surplus = number.bits - std::countr_zero(entries);
  return field(to_number(value, number),
               {.right = std::max(surplus, 0), .left = std::max(-surplus, 0)});
}

}  // namespace

Rgba apply_table(Rgba color, const model::ColorTable& table, const model::ColorFormat& format) {
  if (!table.entries) return color;
  const std::vector<model::Color>& entries = table.entries->texels;
  const model::BaseFormat base = table.entries->format.base;
  for (const model::Channel c : model::kChannels) {
    if (!(c == model::kAlpha ? has_alpha(base) : has_color(base))) continue;
    const Value index = table.index_mode == model::IndexMode::kBits
                            ? entry_by_bits(color[c], number_of(format, c), entries.size())
                            : nearest_entry(color[c], entries.size());
    color[c] = transform(index.kernels().look_up_channel, index, Table{&entries[0].components[c]},
                         kBinary32);
  }
  return color;
}

Rgba transfer_color(Program& program, const PixelShape& source, const model::TransferState& state) {
  Rgba color = load_rgba(program, source, state);
  color = apply_table(color, state.color_table, state.fragment_format);
  color = apply_table(color, state.post_convolution_table, state.fragment_format);
  color = scale_and_bias(apply_matrix(color, state.color_matrix), state.post_matrix);
  return apply_table(color, state.post_matrix_table, state.fragment_format);
}

Value transfer_depth(Program& program, const PixelShape& source,
                     const model::TransferState& state) {
  const Value scaled = load_source(program, source)[0] * constant(program, state.depth_scale);
  return clamp_to_unit(scaled + constant(program, state.depth_bias));
}

Value transfer_stencil(Program& program, const PixelShape& source,
                       const model::TransferState& state) {
  const Value index = load_index(program, source, state);
  return state.map_stencil ? map_index(index, state.maps->stencil_to_stencil) : index;
}

}  // namespace pixtex::fast
