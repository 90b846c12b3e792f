// The four colour tables.
#include <bit>

#include "gl/client_image.h"
#include "gl/commands.h"
#include "gl/meanings.h"
#include "gl/queries.h"
#include "tokens/pixel_tokens.h"

namespace pixtex::gl {
namespace {

constexpr Meaning<Table> kProxyTableTargets[] = {
    {GL_PROXY_COLOR_TABLE, kColorTable},
    {GL_PROXY_POST_CONVOLUTION_COLOR_TABLE, kPostConvolutionTable},
    {GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE, kPostMatrixTable},
    {GL_PROXY_TEXTURE_COLOR_TABLE_SGI, kTextureTable},
};

// A table of that format and width, without its entries. [SGI_color_table.errors]
StoredImage describe_table(GLenum internal_format, GLsizei width) {
  require(internal_format > 4, GL_INVALID_ENUM);
  const model::InternalFormat format = known(tokens::internal_format(internal_format));
  require(width == 0 || (width > 0 && std::has_single_bit(static_cast<unsigned>(width))),
          GL_INVALID_VALUE);
  return {internal_format, std::make_shared<model::TexelImage>(
                               model::TexelImage{.format = format, .size = {width, 1, 1, 1}})};
}

void load_entries(Context& gl, Table table, const model::PixelSource& source, int start,
                  model::TexelImage& image) {
  if (size_of(source)[0] == 0) return;
  gl.pipeline->load_table(gl.state.pixel.table_scale_bias[table], source, start, image);
}

template <typename GetSource>
void define_table(Context& gl, GLenum target, GLenum internal_format, GLsizei width,
                  GetSource source) {
  const Table table = table_named(target);
  StoredImage stored = describe_table(internal_format, width);
  // [SGI_color_table.too-large] [SGI_texture_color_table.size]
  require(width <= model::kMaxTextureSize, GL_TABLE_TOO_LARGE);
  stored.image->texels.resize(static_cast<std::size_t>(width));
  load_entries(gl, table, source(), 0, *stored.image);
  gl.tables[table] = std::move(stored);
}

// [SGI_color_table.sub-table]
void replace_entries(Context& gl, Table table, GLsizei start, const model::PixelSource& source) {
  auto& image = gl.tables[table].image;
  const int count = size_of(source)[0];
  const int width = image ? image->size[0] : 0;
  require(start >= 0 && count >= 0 && start <= width - count, GL_INVALID_VALUE);
  if (count == 0) return;
  // The attribute stack may still hold the old entries.
  auto changed = std::make_shared<model::TexelImage>(*image);
  load_entries(gl, table, source, start, *changed);
  image = std::move(changed);
}

}  // namespace

void glColorTable(Context& gl, GLenum target, GLenum internal_format, GLsizei width, GLenum format,
                  GLenum type, const void* entries) {
  if (const auto proxy = value_of(kProxyTableTargets, target)) {
    // No display list holds this. [SGI_color_table.proxy]
    gl.require_outside_primitive();
    require_color_encoding(checked_encoding(format, type));
    const StoredImage stored = describe_table(internal_format, width);
    gl.proxy_tables[*proxy] = width <= model::kMaxTextureSize ? stored : StoredImage{0};
    return;
  }
  // [SGI_color_table.display-lists]
  const ClientImage image(gl, {width, 1, 1, 1}, 1, format, type, entries);
  submit(gl, [=](Context& gl) {
    require_color_encoding(image.encoding());
    define_table(gl, target, internal_format, width, [&] { return image.source(); });
  });
}

// [SGI_color_table.copy]
void glCopyColorTable(Context& gl, GLenum target, GLenum internal_format, GLint x, GLint y,
                      GLsizei width) {
  submit(gl, [=](Context& gl) {
    define_table(gl, target, internal_format, width, [&] {
      return model::FramebufferRegion{&gl.framebuffer, {x, y, width, 1}};
    });
  });
}

void glColorSubTable(Context& gl, GLenum target, GLsizei start, GLsizei count, GLenum format,
                     GLenum type, const void* entries) {
  const ClientImage image(gl, {count, 1, 1, 1}, 1, format, type, entries);
  submit(gl, [=](Context& gl) {
    require_color_encoding(image.encoding());
    const Table table = table_named(target);
    replace_entries(gl, table, start, image.source());
  });
}

void glCopyColorSubTable(Context& gl, GLenum target, GLsizei start, GLint x, GLint y,
                         GLsizei width) {
  submit(gl, [=](Context& gl) {
    replace_entries(gl, table_named(target), start,
                    model::FramebufferRegion{&gl.framebuffer, {x, y, width, 1}});
  });
}

// [SGI_color_table.get] [ruling.table-missing-alpha]
void glGetColorTable(Context& gl, GLenum target, GLenum format, GLenum type, void* entries) {
  gl.require_outside_primitive();
  const auto& image = gl.tables[table_named(target)].image;
  const model::PixelEncoding encoding = checked_encoding(format, type);
  require_color_encoding(encoding);
  if (!image || image->texels.empty()) return;
  gl.pipeline->read_texels(*image, 0, packed_image(gl, encoding, image->size, 1, entries));
}

void glColorTableParameter(Context& gl, GLenum target, GLenum pname, Given given) {
  const Argument value(given, pname == GL_COLOR_TABLE_SCALE || pname == GL_COLOR_TABLE_BIAS ||
                                  gl.takes_four_values(Commands::kColorTableParameter, pname));
  submit(gl, [=](Context& gl) {
    model::ScaleBias& state = gl.state.pixel.table_scale_bias[table_named(target)];
    switch (pname) {
      case GL_COLOR_TABLE_SCALE: state.scale = value.four_reals(); break;
      case GL_COLOR_TABLE_BIAS: state.bias = value.four_reals(); break;
      default: gl.variable(Commands::kColorTableParameter, pname).set(gl, target, value);
    }
  });
}

// [SGI_color_table.queries]
Answer glGetColorTableParameter(Context& gl, GLenum target, GLenum pname) {
  gl.require_outside_primitive();
  const auto proxy = value_of(kProxyTableTargets, target);
  const StoredImage& stored = proxy ? gl.proxy_tables[*proxy] : gl.tables[table_named(target)];
  if (pname == GL_COLOR_TABLE_FORMAT) return stored.internal_format;
  if (pname == GL_COLOR_TABLE_WIDTH) return stored.image ? stored.image->size[0] : 0;
  if (pname >= GL_COLOR_TABLE_RED_SIZE && pname <= GL_COLOR_TABLE_INTENSITY_SIZE) {
    return component_size(stored, pname - GL_COLOR_TABLE_RED_SIZE);
  }
  const model::ScaleBias& state = gl.state.pixel.table_scale_bias[table_named(target)];
  switch (pname) {
    case GL_COLOR_TABLE_SCALE: return state.scale.components;
    case GL_COLOR_TABLE_BIAS: return state.bias.components;
    default: return gl.variable(Commands::kColorTableParameter, pname).get(gl, target);
  }
}

}  // namespace pixtex::gl
