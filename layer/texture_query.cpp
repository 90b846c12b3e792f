// Queries of a texture's levels, which may be wide or 4D.
#include "layer/commands.h"
#include "layer/conversion.h"
#include "layer/pixel_conversion.h"
#include "layer/texture_4d.h"
#include "layer/wide_texture.h"

namespace pixtex::layer {
namespace {

std::optional<int> shape_property(const Shape4D& shape, GLenum name) {
  switch (name) {
    case GL_TEXTURE_WIDTH: return shape.sides[0];
    case GL_TEXTURE_HEIGHT: return shape.sides[1];
    case GL_TEXTURE_DEPTH: return shape.sides[2];
    case GL_TEXTURE_4DSIZE_SGIS: return shape.sides[3];
    case GL_TEXTURE_BORDER: return shape.border;
    case GL_TEXTURE_INTERNAL_FORMAT: return shape.internal_format;
    default: return std::nullopt;
  }
}

// Nothing if the driver's own answer is right.
std::optional<int> level_property(Context& context, GLenum target, GLint level, GLenum name) {
  if (is_4d(target) && level >= 0) {
    return shape_property(level == 0 ? shape_4d(context, target) : Shape4D{}, name);
  }
  if (const Row* row = find_wide_level(context, target, level)) {
    if (name >= GL_TEXTURE_RED_SIZE && name <= GL_TEXTURE_INTENSITY_SIZE) {
      return row->format.sizes()[name - GL_TEXTURE_RED_SIZE];
    }
    return shape_property({{row->width, 1, 1, 1}, row->border, row->format.token}, name);
  }
  if (name != GL_TEXTURE_4DSIZE_SGIS) return std::nullopt;
  GLint width = 0;
  const bool is_level =
      context.accepts([&] { width = context.gl.level_integer(target, level, GL_TEXTURE_WIDTH); });
  return is_level ? std::optional(std::min(width, 1)) : std::nullopt;
}

}  // namespace

void get_tex_image(Context& context, GLenum target, GLint level, GLenum format, GLenum type,
                   void* pixels) {
  if (target == GL_TEXTURE_4D_SGIS) return get_tex_image_4d(context, level, format, type, pixels);
  const Row* row = target == GL_TEXTURE_1D ? find_wide_level(context, target, level) : nullptr;
  if (row == nullptr) return context.gl.GetTexImage(target, level, format, type, pixels);
  const OutsideList outside_list(context);
  pack(context, row->queried(1), {row->width}, format, type, pixels);
}

template <typename T>
void get_tex_level_parameters(Context& context, GLenum target, GLint level, GLenum name,
                              T* values) {
  if (const std::optional<int> value = level_property(context, target, level, name)) {
    *values = converted<T>(*value);
    return;
  }
  const Driver& gl = context.gl;
  form_for<T>(gl.GetTexLevelParameteriv, gl.GetTexLevelParameterfv)(driver_target(target), level,
                                                                    name, values);
}

template void get_tex_level_parameters(Context&, GLenum, GLint, GLenum, GLint*);
template void get_tex_level_parameters(Context&, GLenum, GLint, GLenum, GLfloat*);

}  // namespace pixtex::layer
