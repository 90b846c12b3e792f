// SGIX_color_table_index_mode: Additions to Chapter 3. look_up() calls this for all four tables.
#include "extensions/index_mode/rules.h"

#include "reference/conversion.h"
#include "reference/transfer.h"

namespace pixtex::reference {

// The mode decides how an index is found, and nothing else.
// [SGIX_color_table_index_mode.only-index]
std::size_t table_index(Color color, Channel channel, const ColorTable& table,
                        const ColorFormat& format) {
  const std::uint64_t width = table.entries->texels.size();

  // In arithmetic mode the component is clamped to [0, 1], multiplied by one less than the width,
  // and rounded, as without this extension. [SGIX_color_table_index_mode.arith]
  if (table.index_mode == IndexMode::kArithmetic) return nearest_entry(color[channel], width);

  // In bits mode it is converted to the framebuffer's format, and its highest log2(width) bits are
  // the index. A float's sign bit comes first.
  // [SGIX_color_table_index_mode.bits] [ruling.bits-index]
  // If the index has more bits than the component, its low bits are zero.
  // [SGIX_color_table_index_mode.wide-table]
  // The width is a power of two, so multiplying by it shifts left by the length of an index.
  return (bit_pattern(color, channel, format) * width) >> format.bits[channel];
}

}  // namespace pixtex::reference
