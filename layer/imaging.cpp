#include "layer/imaging.h"

#include <bit>
#include <cmath>

namespace pixtex::layer {
namespace {

std::size_t table_index(const TableLookup& table, float value, int bits, bool is_float) {
  const auto width = static_cast<unsigned>(table.image.width);
  if (!table.indexes_by_bits) return std::lrint(saturate(value) * static_cast<float>(width - 1));
  return std::uint64_t{encode(value, bits, is_float)} << std::countr_zero(width) >> bits;
}

void look_up(const std::optional<TableLookup>& table, const FramebufferFormat& format,
             Color& color) {
  if (!table) return;
  const std::array<int, 4> replaces = channels_of(table->image.format.base);
  for (std::size_t i = 0; i < color.size(); ++i) {
    if (replaces[i] == 0) continue;
    color[i] =
        (*table->image.entries)[table_index(*table, color[i], format.bits[i], format.is_float)][i];
  }
}

Color multiply(const Matrix& matrix, const Color& color) {
  Color product{};
  for (std::size_t i = 0; i < matrix.size(); ++i) product[i % 4] += matrix[i] * color[i / 4];
  return product;
}

}  // namespace

Matrix color_matrix(const Context& context) {
  Matrix matrix = kIdentity;
  if (!context.has_named_color_matrix) return matrix;
  ScopedState state(context.gl);
  state.set_matrix_mode(kColorMatrixMode);
  context.gl.GetFloatv(GL_CURRENT_MATRIX_ARB, matrix.data());
  return matrix;
}

std::optional<TableLookup> lookup_in(const Context& context, TableIndex index, bool is_on,
                                     const Table& table) {
  if (!is_on || table.image.width == 0) return std::nullopt;
  return TableLookup{table.image,
                     context.pixel.tables[index].index_mode == GL_COLOR_TABLE_BITS_SGIX};
}

bool Imaging::is_idle() const {
  return !tables[kColorTable] && !tables[kPostConvolution] && !tables[kPostMatrix] && !matrix &&
         post_matrix.is_identity();
}

void Imaging::apply(Colors& colors, const FramebufferFormat& format) const {
  for (Color& color : colors) {
    look_up(tables[kColorTable], format, color);
    look_up(tables[kPostConvolution], format, color);
    color = post_matrix.apply(matrix ? multiply(*matrix, color) : color);
    look_up(tables[kPostMatrix], format, color);
  }
}

Imaging imaging_of(const Context& context) {
  Imaging imaging{.post_matrix = context.pixel.post_matrix};
  for (const TableIndex i : {kColorTable, kPostConvolution, kPostMatrix}) {
    imaging.tables[i] = lookup_in(context, i, context.pixel.is_table_on[i], context.tables[i]);
  }
  if (const Matrix matrix = color_matrix(context); matrix != kIdentity) imaging.matrix = matrix;
  return imaging;
}

bool may_use_imaging(const Context& context) {
  return context.has_named_color_matrix || !context.pixel.post_matrix.is_identity() ||
         context.pixel.is_table_on != decltype(context.pixel.is_table_on){};
}

}  // namespace pixtex::layer
