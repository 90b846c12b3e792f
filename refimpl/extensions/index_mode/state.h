// SGIX_color_table_index_mode: a colour's bits, rather than its value, index a colour table.
// This file has New State.
#pragma once

#include <array>

#include "model/attribute_group.h"

namespace pixtex::model {

enum class IndexMode : std::uint8_t { kArithmetic, kBits };

// Each table has its own mode: the colour, post-convolution, post-colour-matrix and texture colour
// tables. [ruling.index-mode-per-table]
// All start as arithmetic, and are saved with the pixel attributes, the texture table's too.
// [SGIX_color_table_index_mode.initial] [SGIX_color_table_index_mode.attrib]
struct IndexModeState {
  static constexpr auto kGroup = AttributeGroup::kPixel;
  std::array<IndexMode, 4> index_modes{};
};

}  // namespace pixtex::model
