#include "layer/wide_texture.h"

#include "layer/pixel_conversion.h"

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
    const OutsideList outside_list(context);
    if (unpack(context, {{0}, image.format, image.type}))
      context.wide_proxy_levels[shape.level] = row;
    return;
  }
  const std::optional<Colors> colors = unpack(context, image);
  if (!colors) return;
  row.replace(0, *colors);
  TextureState& texture = context.texture(shape.target);
  texture.wide_levels[shape.level] = row;
  texture.joined = {};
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
    context.gl.TexSubImage1D(target, level, left, width, image.format, image.type, image.pixels);
    if (target == GL_TEXTURE_1D) drop_wide_level(context, target, level);
    return;
  }
  if (left < -row->border || width < 0 || left > row->width - row->border - width) {
    return context.raise(GL_INVALID_VALUE);
  }
  if (const std::optional<Colors> colors = unpack(context, image)) {
    row->replace(left + row->border, *colors);
    context.texture(target).joined = {};
  }
}

void drop_wide_level(Context& context, GLenum target, GLint level) {
  std::map<int, Row>* levels = find_wide_levels(context, target);
  if (levels == nullptr) return;
  levels->erase(level);
  if (target == GL_TEXTURE_1D) context.texture(target).joined = {};
}

std::shared_ptr<const Colors> joined_levels(Context& context, int first, int last) {
  TextureState& texture = context.texture(GL_TEXTURE_1D);
  JoinedLevels& joined = texture.joined;
  if (joined.texels && joined.first == first && joined.last == last) return joined.texels;
  Colors texels;
  for (int level = first; level <= last; ++level) {
    Row row{texture.wide_levels.at(first).format};
    if (texture.wide_levels.contains(level)) {
      row = texture.wide_levels.at(level);
    } else {
      row.width = context.gl.level_integer(GL_TEXTURE_1D, level, GL_TEXTURE_WIDTH);
      row.replace(0, read_texture(context, GL_TEXTURE_1D, level, row.width));
    }
    texels.insert(texels.end(), row.entries->begin(), row.entries->end());
  }
  joined = {first, last, std::make_shared<const Colors>(std::move(texels))};
  return joined.texels;
}

}  // namespace pixtex::layer
