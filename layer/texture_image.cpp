// Texture definition, whose pixels pass through the colour tables and the matrix.
#include "layer/argument_lengths.h"
#include "layer/commands.h"
#include "layer/imaging.h"
#include "layer/pixel_conversion.h"
#include "layer/wide_texture.h"

namespace pixtex::layer {
namespace {

// Sizes beyond these are left to the driver to refuse.
bool could_be_texture(const Context& context, Extent extent) {
  const int largest =
      extent.dimensions == 3 ? context.gl.integer(GL_MAX_3D_TEXTURE_SIZE) : context.largest_texture;
  return std::max(extent.height, extent.depth) <= largest + 2 &&
         extent.width <= (extent.rows() == 1 ? kWidestRow : largest) + 2;
}

void define_from_memory(Context& context, GLenum target, const ClientImage& image,
                        const ImageCommand& store) {
  if (is_proxy(target) || !could_be_texture(context, image.extent)) return store(image);
  with_transferred_image(context, image, store);
}

struct TextureCopy {
  GLenum target;
  GLint x;
  GLint y;
  Extent extent;
  bool is_wide = false;
};

// False if the layer has no part in the copy, which is then the driver's to make.
bool define_from_framebuffer(Context& context, const TextureCopy& copy, const ImageCommand& store) {
  const Imaging imaging = imaging_of(context);
  if ((imaging.is_idle() && !copy.is_wide) || is_proxy(copy.target) ||
      !could_be_texture(context, copy.extent)) {
    return false;
  }
  if (std::optional<Colors> colors = read_framebuffer(context, copy.x, copy.y, copy.extent)) {
    imaging.apply(*colors, context.gl.framebuffer_format());
    with_plain_image(context, *colors, copy.extent, store);
  }
  return true;
}

// Each of these gives an image to the driver's command of the same shape.

ImageCommand level_store(Context& context, const LevelShape& shape) {
  return [&context, shape](const ClientImage& image) { store_level_1d(context, shape, image); };
}

ImageCommand level_store(const Driver& gl, GLenum target, GLint level, GLint internal_format,
                         GLint border) {
  return [=, &gl](const ClientImage& image) {
    const Extent& extent = image.extent;
    if (extent.dimensions == 3) {
      return gl.TexImage3D(target, level, internal_format, extent.width, extent.height,
                           extent.depth, border, image.format, image.type, image.pixels);
    }
    gl.TexImage2D(target, level, internal_format, extent.width, extent.height, border, image.format,
                  image.type, image.pixels);
  };
}

ImageCommand part_store(Context& context, GLenum target, GLint level, GLint left) {
  return [=, &context](const ClientImage& image) {
    store_part_1d(context, target, level, left, image);
  };
}

ImageCommand part_store(const Driver& gl, GLenum target, GLint level, GLint left, GLint bottom) {
  return [=, &gl](const ClientImage& image) {
    gl.TexSubImage2D(target, level, left, bottom, image.extent.width, image.extent.height,
                     image.format, image.type, image.pixels);
  };
}

ImageCommand part_store(const Driver& gl, GLenum target, GLint level, GLint left, GLint bottom,
                        GLint front) {
  return [=, &gl](const ClientImage& image) {
    gl.TexSubImage3D(target, level, left, bottom, front, image.extent.width, image.extent.height,
                     image.extent.depth, image.format, image.type, image.pixels);
  };
}

// A copy may also make a depth or an integer texture, which is no business of the layer's.
bool copies_colors(GLenum internal_format) {
  return find_internal_format(internal_format).has_value();
}

}  // namespace

void tex_image_1d(Context& context, GLenum target, GLint level, GLint internal_format,
                  GLsizei width, GLint border, GLenum format, GLenum type, const void* pixels) {
  define_from_memory(context, target, {{width}, format, type, pixels},
                     level_store(context, {target, level, internal_format, width, border}));
}

void tex_image_2d(Context& context, GLenum target, GLint level, GLint internal_format,
                  GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                  const void* pixels) {
  define_from_memory(context, target, {{width, height}, format, type, pixels},
                     level_store(context.gl, target, level, internal_format, border));
}

void tex_image_3d(Context& context, GLenum target, GLint level, GLint internal_format,
                  GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                  GLenum type, const void* pixels) {
  define_from_memory(context, target, {extent_of(width, height, depth), format, type, pixels},
                     level_store(context.gl, target, level, internal_format, border));
}

void tex_sub_image_1d(Context& context, GLenum target, GLint level, GLint left, GLsizei width,
                      GLenum format, GLenum type, const void* pixels) {
  define_from_memory(context, target, {{width}, format, type, pixels},
                     part_store(context, target, level, left));
}

void tex_sub_image_2d(Context& context, GLenum target, GLint level, GLint left, GLint bottom,
                      GLsizei width, GLsizei height, GLenum format, GLenum type,
                      const void* pixels) {
  define_from_memory(context, target, {{width, height}, format, type, pixels},
                     part_store(context.gl, target, level, left, bottom));
}

void tex_sub_image_3d(Context& context, GLenum target, GLint level, GLint left, GLint bottom,
                      GLint front, GLsizei width, GLsizei height, GLsizei depth, GLenum format,
                      GLenum type, const void* pixels) {
  define_from_memory(context, target, {extent_of(width, height, depth), format, type, pixels},
                     part_store(context.gl, target, level, left, bottom, front));
}

void copy_tex_image_1d(Context& context, GLenum target, GLint level, GLenum internal_format,
                       GLint x, GLint y, GLsizei width, GLint border) {
  const LevelShape shape{target, level, static_cast<GLint>(internal_format), width, border};
  if (copies_colors(internal_format) &&
      define_from_framebuffer(context, {target, x, y, {width}, is_wide(context, shape)},
                              level_store(context, shape))) {
    return;
  }
  const bool is_copied = context.accepts(
      [&] { context.gl.CopyTexImage1D(target, level, internal_format, x, y, width, border); });
  if (is_copied) drop_wide_level(context, target, level);
}

void copy_tex_image_2d(Context& context, GLenum target, GLint level, GLenum internal_format,
                       GLint x, GLint y, GLsizei width, GLsizei height, GLint border) {
  const Driver& gl = context.gl;
  if (!copies_colors(internal_format) ||
      !define_from_framebuffer(
          context, {target, x, y, {width, height}},
          level_store(gl, target, level, static_cast<GLint>(internal_format), border))) {
    gl.CopyTexImage2D(target, level, internal_format, x, y, width, height, border);
  }
}

void copy_tex_sub_image_1d(Context& context, GLenum target, GLint level, GLint left, GLint x,
                           GLint y, GLsizei width) {
  const bool is_wide_level = find_wide_level(context, target, level) != nullptr;
  if (!define_from_framebuffer(context, {target, x, y, {width}, is_wide_level},
                               part_store(context, target, level, left))) {
    context.gl.CopyTexSubImage1D(target, level, left, x, y, width);
    if (!is_wide_level) drop_wide_level(context, target, level);
  }
}

void copy_tex_sub_image_2d(Context& context, GLenum target, GLint level, GLint left, GLint bottom,
                           GLint x, GLint y, GLsizei width, GLsizei height) {
  const Driver& gl = context.gl;
  if (!may_use_imaging(context) || gl.level_integer(target, level, GL_TEXTURE_DEPTH_SIZE) > 0 ||
      !define_from_framebuffer(context, {target, x, y, {width, height}},
                               part_store(gl, target, level, left, bottom))) {
    gl.CopyTexSubImage2D(target, level, left, bottom, x, y, width, height);
  }
}

void copy_tex_sub_image_3d(Context& context, GLenum target, GLint level, GLint left, GLint bottom,
                           GLint front, GLint x, GLint y, GLsizei width, GLsizei height) {
  if (!define_from_framebuffer(context, {target, x, y, {width, height}},
                               part_store(context.gl, target, level, left, bottom, front))) {
    context.gl.CopyTexSubImage3D(target, level, left, bottom, front, x, y, width, height);
  }
}

}  // namespace pixtex::layer
