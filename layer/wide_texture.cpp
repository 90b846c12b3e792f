#include "layer/wide_texture.h"

#include "layer/commands.h"
#include "layer/conversion.h"

namespace pixtex::layer {
namespace {

constexpr int kLastWideLevel = 16;
static_assert(1 << kLastWideLevel == kWidestRow);

std::optional<InternalFormat> find_texture_format(GLint token) {
  constexpr std::array<GLenum, 4> kByCount = {GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_RGB, GL_RGBA};
  auto format = find_internal_format(token >= 1 && token <= 4 ? kByCount[token - 1] : token);
  if (format) format->token = token;
  return format;
}

std::map<int, Row>* find_wide_levels(Context& context, GLenum target) {
  if (target == GL_PROXY_TEXTURE_1D) return &context.wide_proxy_levels;
  TextureState* texture = target == GL_TEXTURE_1D ? context.find_texture(target) : nullptr;
  return texture != nullptr ? &texture->wide_levels : nullptr;
}

void store_wide_level(Context& context, const LevelShape& shape, const ClientImage& image) {
  Row row{*find_texture_format(shape.internal_format), shape.width, shape.border};
  if (shape.target == GL_PROXY_TEXTURE_1D) {
    if (unpack(context, {{0}, image.format, image.type}))
      context.wide_proxy_levels[shape.level] = row;
    return;
  }
  const std::optional<Colors> colors = unpack(context, image);
  if (!colors) return;
  row.replace(0, *colors);
  TextureState& texture = context.texture(shape.target);
  texture.wide_levels[shape.level] = row;
  texture.joined_levels.reset();
}

std::optional<int> level_property(const Row& row, GLenum name) {
  if (name >= GL_TEXTURE_RED_SIZE && name <= GL_TEXTURE_INTENSITY_SIZE) {
    return row.format.sizes()[name - GL_TEXTURE_RED_SIZE];
  }
  switch (name) {
    case GL_TEXTURE_WIDTH: return row.width;
    case GL_TEXTURE_HEIGHT:
    case GL_TEXTURE_DEPTH: return 1;
    case GL_TEXTURE_BORDER: return row.border;
    case GL_TEXTURE_INTERNAL_FORMAT: return row.format.token;
    default: return std::nullopt;
  }
}

}  // namespace

bool is_wide(const Context& context, const LevelShape& shape) {
  if (shape.target != GL_TEXTURE_1D && shape.target != GL_PROXY_TEXTURE_1D) return false;
  if (shape.level < 0 || shape.level > kLastWideLevel || shape.border < 0 || shape.border > 1) {
    return false;
  }
  const std::int64_t base_width = (std::int64_t{shape.width} - (shape.border << 1)) << shape.level;
  return base_width > context.largest_texture && base_width <= kWidestRow &&
         find_texture_format(shape.internal_format);
}

Row* find_wide_level(Context& context, GLenum target, GLint level) {
  std::map<int, Row>* levels = find_wide_levels(context, target);
  return levels != nullptr && levels->contains(level) ? &levels->at(level) : nullptr;
}

void store_level_1d(Context& context, const LevelShape& shape, const ClientImage& image) {
  if (is_wide(context, shape)) return store_wide_level(context, shape, image);
  const bool is_stored = context.accepts([&] {
    context.gl.TexImage1D(shape.target, shape.level, shape.internal_format, shape.width,
                          shape.border, image.format, image.type, image.pixels);
  });
  if (is_stored) drop_wide_level(context, shape.target, shape.level);
}

void store_part_1d(Context& context, GLenum target, GLint level, GLint left,
                   const ClientImage& image) {
  const GLsizei width = image.extent.width;
  Row* row = target == GL_TEXTURE_1D ? find_wide_level(context, target, level) : nullptr;
  if (row == nullptr) {
    return context.gl.TexSubImage1D(target, level, left, width, image.format, image.type,
                                    image.pixels);
  }
  if (left < -row->border || width < 0 || left > row->width - row->border - width) {
    return context.raise(GL_INVALID_VALUE);
  }
  if (const std::optional<Colors> colors = unpack(context, image)) {
    row->replace(left + row->border, *colors);
    context.texture(target).joined_levels.reset();
  }
}

void drop_wide_level(Context& context, GLenum target, GLint level) {
  std::map<int, Row>* levels = find_wide_levels(context, target);
  if (levels != nullptr && levels->erase(level) > 0 && target == GL_TEXTURE_1D) {
    context.texture(target).joined_levels.reset();
  }
}

const std::shared_ptr<const Colors>& joined_levels(TextureState& texture) {
  if (!texture.joined_levels) {
    Colors joined;
    for (const auto& [level, row] : texture.wide_levels) {
      joined.insert(joined.end(), row.entries->begin(), row.entries->end());
    }
    texture.joined_levels = std::make_shared<const Colors>(std::move(joined));
  }
  return texture.joined_levels;
}

void get_tex_image(Context& context, GLenum target, GLint level, GLenum format, GLenum type,
                   void* pixels) {
  const bool may_be_wide = target == GL_TEXTURE_1D && !context.is_in_primitive;
  const Row* row = may_be_wide ? find_wide_level(context, target, level) : nullptr;
  if (row == nullptr) return context.gl.GetTexImage(target, level, format, type, pixels);
  run_unlisted(context, [&](Context& now) {
    pack(now, row->queried(1), {row->width}, format, type, pixels);
  });
}

template <typename T>
void get_tex_level_parameters(Context& context, GLenum target, GLint level, GLenum name,
                              T* values) {
  const Row* row = context.is_in_primitive ? nullptr : find_wide_level(context, target, level);
  if (const auto value = row != nullptr ? level_property(*row, name) : std::nullopt) {
    *values = converted<T>(*value);
    return;
  }
  const Driver& gl = context.gl;
  form_for<T>(gl.GetTexLevelParameteriv, gl.GetTexLevelParameterfv)(target, level, name, values);
}

template void get_tex_level_parameters(Context&, GLenum, GLint, GLenum, GLint*);
template void get_tex_level_parameters(Context&, GLenum, GLint, GLenum, GLfloat*);

}  // namespace pixtex::layer
