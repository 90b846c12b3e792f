#include "reference/color_table.h"

#include "reference/conversion.h"
#include "reference/transfer.h"

namespace pixtex::reference {
namespace {

// The pattern's highest bits, followed by zeros if the table is wider than it.
// [SGIX_color_table_index_mode.bits] [SGIX_color_table_index_mode.wide-table] [ruling.bits-index]
std::size_t index_by_bits(Color color, Channel channel, const ColorFormat& format,
                          std::uint64_t width) {
  return (bit_pattern(color, channel, format) * width) >> format.bits[channel];
}

}  // namespace

// [SGI_color_table.lookup] [SGI_color_table.components] [SGIX_color_table_index_mode.arith]
Color look_up(Color color, const ColorTable& table, const ColorFormat& format) {
  if (!table.entries) return color;
  const std::vector<Color>& entries = table.entries->texels;
  const Color replaced = each_channel([&](Channel c) {
    const std::size_t index = table.index_mode == IndexMode::kBits
                                  ? index_by_bits(color, c, format, entries.size())
                                  : nearest_entry(color[c], entries.size());
    return entries[index][c];
  });
  const BaseFormat base = table.entries->format.base;
  return combine(has_color(base) ? replaced : color, has_alpha(base) ? replaced : color);
}

}  // namespace pixtex::reference
