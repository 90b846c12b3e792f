#include "reference/color_table.h"

#include "reference/conversion.h"
#include "reference/transfer.h"

namespace pixtex::reference {

std::size_t table_index(Color color, Channel channel, const ColorTable& table,
                        const ColorFormat& format) {
  const std::uint64_t width = table.entries->texels.size();
  // [SGIX_color_table_index_mode.arith]
  if (table.index_mode == IndexMode::kArithmetic) return nearest_entry(color[channel], width);
  // The pattern's highest bits, followed by zeros if the table is wider than it.
  // [SGIX_color_table_index_mode.bits] [SGIX_color_table_index_mode.wide-table] [ruling.bits-index]
  return (bit_pattern(color, channel, format) * width) >> format.bits[channel];
}

// [SGI_color_table.lookup] [SGI_color_table.components]
// [SGIX_color_table_index_mode.only-index] [SGI_texture_color_table.components]
Color look_up(Color color, const ColorTable& table, const ColorFormat& format) {
  if (!table.entries) return color;
  const Color replaced = each_channel(
      [&](Channel c) { return table.entries->texels[table_index(color, c, table, format)][c]; });
  const BaseFormat base = table.entries->format.base;
  return combine(has_color(base) ? replaced : color, has_alpha(base) ? replaced : color);
}

}  // namespace pixtex::reference
