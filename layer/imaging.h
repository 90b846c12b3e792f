// The colour tables and the colour matrix, which end pixel transfer.
#pragma once

#include "layer/context.h"

namespace pixtex::layer {

// The driver does the arithmetic of the colour matrix, in the last of the program matrices that
// every driver has. So the matrix commands, and the matrix mode's attribute group, need no
// wrapping.
inline constexpr GLenum kColorMatrixMode = GL_MATRIX7_ARB;
Matrix color_matrix(const Context& context);

struct TableLookup {
  Row image;
  bool indexes_by_bits;
};

// Nothing if the table is off or empty.
std::optional<TableLookup> lookup_in(const Context& context, TableIndex index, bool is_on,
                                     const Table& table);

// The stages that would change a pixel now.
struct Imaging {
  std::array<std::optional<TableLookup>, kTransferTables> tables;
  std::optional<Matrix> matrix;
  ScaleBias post_matrix;

  [[nodiscard]] bool is_idle() const;
  // For pixels on their way to memory or to a texture. Those that are drawn take imaging.glsl.
  void apply(Colors& colors, const FramebufferFormat& format) const;
};

Imaging imaging_of(const Context& context);

// False if imaging_of(context) is sure to be idle. It does not call the driver.
bool may_use_imaging(const Context& context);

}  // namespace pixtex::layer
