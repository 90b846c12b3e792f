// Defining and querying the four colour tables.
#include <bit>

#include "layer/commands.h"
#include "layer/conversion.h"
#include "layer/pixel_conversion.h"

namespace pixtex::layer {
namespace {

constexpr std::array<GLenum, kTables> kTableTargets = {
    GL_COLOR_TABLE, GL_POST_CONVOLUTION_COLOR_TABLE, GL_POST_COLOR_MATRIX_COLOR_TABLE,
    GL_TEXTURE_COLOR_TABLE_SGI};
constexpr std::array<GLenum, kTables> kTableProxies = {
    GL_PROXY_COLOR_TABLE, GL_PROXY_POST_CONVOLUTION_COLOR_TABLE,
    GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE, GL_PROXY_TEXTURE_COLOR_TABLE_SGI};

bool is_table_proxy(GLenum target) {
  return std::count(kTableProxies.begin(), kTableProxies.end(), target) > 0;
}

struct TableTarget {
  Row* row = nullptr;                     // null for an unknown target
  TableParameters* parameters = nullptr;  // null for a proxy too
};

TableTarget find_table(Context& context, GLenum target) {
  for (int i = 0; i < kTables; ++i) {
    if (target != kTableTargets[i] && target != kTableProxies[i]) continue;
    Table& table = i == kTextureTable ? context.unit().table : context.tables[i];
    if (target == kTableProxies[i]) return {&table.proxy};
    return {&table.image, &context.pixel.tables[i]};
  }
  return {};
}

// Gives a table's new entries, or nothing after raising an error.
using EntrySource = std::function<std::optional<Colors>(Context&)>;

EntrySource entries_from(const ClientImage& image) {
  return [image](Context& context) -> std::optional<Colors> {
    if (is_color_format(image.format)) return unpack(context, image);
    context.raise(GL_INVALID_ENUM);
    return std::nullopt;
  };
}

EntrySource entries_from_framebuffer(GLint x, GLint y, GLsizei width) {
  return [=](Context& context) { return read_framebuffer(context, x, y, {width}); };
}

// A table's own scale and bias take the place of pixel transfer.
std::optional<Colors> take_entries(Context& context, const EntrySource& source,
                                   const ScaleBias& scale_bias) {
  ScopedState state(context.gl);
  state.stop_transfer();
  std::optional<Colors> colors = source(context);
  if (!colors) return std::nullopt;
  for (Color& color : *colors) color = scale_bias.apply(color);
  return colors;
}

// A row without entries, or nothing after raising an error.
std::optional<Row> table_shape(Context& context, GLenum internal_format, GLsizei width) {
  const std::optional<InternalFormat> format = find_internal_format(internal_format);
  const bool is_width = width == 0 || (width > 0 && std::has_single_bit<unsigned>(width));
  if (format && is_width) return Row{*format, width};
  context.raise(format ? GL_INVALID_VALUE : GL_INVALID_ENUM);
  return std::nullopt;
}

void define_table(Context& context, GLenum target, GLenum internal_format, GLsizei width,
                  const EntrySource& source) {
  const TableTarget table = find_table(context, target);
  if (table.parameters == nullptr) return context.raise(GL_INVALID_ENUM);
  std::optional<Row> row = table_shape(context, internal_format, width);
  if (!row) return;
  if (width > kWidestRow) return context.raise(GL_TABLE_TOO_LARGE);
  const auto colors = take_entries(context, source, table.parameters->scale_bias);
  if (!colors) return;
  row->replace(0, *colors);
  *table.row = *row;
}

void define_table_proxy(Context& context, GLenum target, GLenum internal_format,
                        const ClientImage& image) {
  const std::optional<Row> row = table_shape(context, internal_format, image.extent.width);
  if (!row || !entries_from({{0}, image.format, image.type})(context)) return;
  *find_table(context, target).row = row->width <= kWidestRow ? *row : Row{{.token = 0}};
}

void change_table(Context& context, GLenum target, GLsizei start, GLsizei count,
                  const EntrySource& source) {
  const TableTarget table = find_table(context, target);
  if (table.parameters == nullptr) return context.raise(GL_INVALID_ENUM);
  if (start < 0 || count < 0 || count > table.row->width - start) {
    return context.raise(GL_INVALID_VALUE);
  }
  if (const auto colors = take_entries(context, source, table.parameters->scale_bias)) {
    table.row->replace(start, *colors);
  }
}

Color ScaleBias::*table_scale_bias_member(GLenum name) {
  if (name == GL_COLOR_TABLE_SCALE) return &ScaleBias::scale;
  return name == GL_COLOR_TABLE_BIAS ? &ScaleBias::bias : nullptr;
}

std::optional<double> table_property(const TableTarget& table, GLenum name) {
  if (table.row == nullptr) return std::nullopt;
  if (name == GL_COLOR_TABLE_FORMAT) return table.row->format.token;
  if (name == GL_COLOR_TABLE_WIDTH) return table.row->width;
  if (name >= GL_COLOR_TABLE_RED_SIZE && name <= GL_COLOR_TABLE_INTENSITY_SIZE) {
    return table.row->format.sizes()[name - GL_COLOR_TABLE_RED_SIZE];
  }
  if (name == GL_COLOR_TABLE_INDEX_MODE_SGIX && table.parameters != nullptr) {
    return table.parameters->index_mode;
  }
  return std::nullopt;
}

}  // namespace

void color_table(Context& context, GLenum target, GLenum internal_format, GLsizei width,
                 GLenum format, GLenum type, const void* pixels) {
  const ClientImage image{{width}, format, type, pixels};
  if (!is_table_proxy(target)) {
    return define_table(context, target, internal_format, width, entries_from(image));
  }
  const OutsideList outside_list(context);
  define_table_proxy(context, target, internal_format, image);
}

void copy_color_table(Context& context, GLenum target, GLenum internal_format, GLint x, GLint y,
                      GLsizei width) {
  define_table(context, target, internal_format, width, entries_from_framebuffer(x, y, width));
}

void color_sub_table(Context& context, GLenum target, GLsizei start, GLsizei count, GLenum format,
                     GLenum type, const void* pixels) {
  change_table(context, target, start, count, entries_from({{count}, format, type, pixels}));
}

void copy_color_sub_table(Context& context, GLenum target, GLsizei start, GLint x, GLint y,
                          GLsizei count) {
  change_table(context, target, start, count, entries_from_framebuffer(x, y, count));
}

void get_color_table(Context& context, GLenum target, GLenum format, GLenum type, void* pixels) {
  const TableTarget table = find_table(context, target);
  if (table.parameters == nullptr || !is_color_format(format))
    return context.raise(GL_INVALID_ENUM);
  const OutsideList outside_list(context);
  pack(context, table.row->queried(0), {table.row->width}, format, type, pixels);
}

template <typename T>
void color_table_parameters(Context& context, GLenum target, GLenum name, const T* values) {
  TableParameters* const parameters = find_table(context, target).parameters;
  if (parameters == nullptr) return context.raise(GL_INVALID_ENUM);
  if (const auto member = table_scale_bias_member(name)) {
    parameters->scale_bias.*member = read_color(values);
    return;
  }
  const GLenum mode = name == GL_COLOR_TABLE_INDEX_MODE_SGIX ? read_token(*values) : GL_NONE;
  if (mode != GL_COLOR_TABLE_BITS_SGIX && mode != GL_COLOR_TABLE_ARITH_SGIX) {
    return context.raise(GL_INVALID_ENUM);
  }
  parameters->index_mode = mode;
}

template <typename T>
void get_color_table_parameters(Context& context, GLenum target, GLenum name, T* values) {
  const TableTarget table = find_table(context, target);
  const auto member = table_scale_bias_member(name);
  if (member != nullptr && table.parameters != nullptr) {
    return write_values(table.parameters->scale_bias.*member, values);
  }
  const std::optional<double> value = table_property(table, name);
  if (!value) return context.raise(GL_INVALID_ENUM);
  *values = converted<T>(*value);
}

template void color_table_parameters(Context&, GLenum, GLenum, const GLint*);
template void color_table_parameters(Context&, GLenum, GLenum, const GLfloat*);
template void get_color_table_parameters(Context&, GLenum, GLenum, GLint*);
template void get_color_table_parameters(Context&, GLenum, GLenum, GLfloat*);

}  // namespace pixtex::layer
