// Texture definition, whose pixels pass through the colour tables and the matrix.
#include "layer/commands.h"
#include "layer/imaging.h"
#include "layer/wide_texture.h"

namespace pixtex::layer {
namespace {

bool is_texture_proxy(GLenum target) {
  switch (target) {
    case GL_PROXY_TEXTURE_1D:
    case GL_PROXY_TEXTURE_2D:
    case GL_PROXY_TEXTURE_3D:
    case GL_PROXY_TEXTURE_1D_ARRAY:
    case GL_PROXY_TEXTURE_2D_ARRAY:
    case GL_PROXY_TEXTURE_RECTANGLE:
    case GL_PROXY_TEXTURE_CUBE_MAP:
    case GL_PROXY_TEXTURE_CUBE_MAP_ARRAY: return true;
    default: return false;
  }
}

// Sizes beyond these are left to the driver to refuse.
bool could_be_texture(const Context& context, Extent extent) {
  return extent.width <= kWidestRow + 2 && extent.height <= context.largest_texture &&
         (extent.height == 1 || extent.width <= context.largest_texture + 2);
}

void store_processed(Context& context, std::optional<Colors> colors, Extent extent,
                     const Imaging& imaging, const ImageStep& store) {
  if (!colors) return;
  imaging.apply(*colors, context.gl.framebuffer_format());
  with_plain_image(context, *colors, extent, store);
}

void define_from_memory(Context& context, GLenum target, const ClientImage& given,
                        const ImageStep& store) {
  if (is_texture_proxy(target))
    return run_unlisted(context, [&](Context& now) { store(now, given); });
  submit_image(context, given, [store](Context& now, const ClientImage& image) {
    const Imaging imaging = imaging_of(now);
    if (imaging.is_idle() || !becomes_rgba(image.format) || !could_be_texture(now, image.extent) ||
        (image.pixels == nullptr && now.gl.integer(GL_PIXEL_UNPACK_BUFFER_BINDING) == 0)) {
      return store(now, image);
    }
    store_processed(now, unpack(now, image), image.extent, imaging, store);
  });
}

struct TextureCopy {
  GLenum target;
  GLint x;
  GLint y;
  Extent extent;
  bool is_wide = false;
};

void define_from_framebuffer(Context& context, const TextureCopy& copy, const Step& drivers_copy,
                             const ImageStep& store) {
  const Imaging imaging = imaging_of(context);
  if ((imaging.is_idle() && !copy.is_wide) || is_texture_proxy(copy.target) ||
      !could_be_texture(context, copy.extent)) {
    return drivers_copy(context);
  }
  store_processed(context, read_framebuffer(context, copy.x, copy.y, copy.extent), copy.extent,
                  imaging, store);
}

// Each of these gives an image to the driver's command of the same shape.

ImageStep level_store(const LevelShape& shape) {
  return [shape](Context& now, const ClientImage& image) { store_level_1d(now, shape, image); };
}

ImageStep level_store(GLenum target, GLint level, GLint internal_format, GLint border) {
  return [=](Context& now, const ClientImage& image) {
    const auto [width, height, depth, is_volume] = image.extent;
    if (is_volume) {
      return now.gl.TexImage3D(target, level, internal_format, width, height, depth, border,
                               image.format, image.type, image.pixels);
    }
    now.gl.TexImage2D(target, level, internal_format, width, height, border, image.format,
                      image.type, image.pixels);
  };
}

ImageStep part_store(GLenum target, GLint level, GLint left) {
  return [=](Context& now, const ClientImage& image) {
    store_part_1d(now, target, level, left, image);
  };
}

ImageStep part_store(GLenum target, GLint level, GLint left, GLint bottom) {
  return [=](Context& now, const ClientImage& image) {
    now.gl.TexSubImage2D(target, level, left, bottom, image.extent.width, image.extent.height,
                         image.format, image.type, image.pixels);
  };
}

ImageStep part_store(GLenum target, GLint level, GLint left, GLint bottom, GLint front) {
  return [=](Context& now, const ClientImage& image) {
    now.gl.TexSubImage3D(target, level, left, bottom, front, image.extent.width,
                         image.extent.height, image.extent.depth, image.format, image.type,
                         image.pixels);
  };
}

// A copy may also make a depth or an integer texture, which is no business of the layer's.
bool copies_colors(GLenum internal_format) {
  return find_internal_format(internal_format).has_value();
}

bool holds_depth(const Context& context, GLenum target, GLint level) {
  GLint bits = 0;
  context.gl.GetTexLevelParameteriv(target, level, GL_TEXTURE_DEPTH_SIZE, &bits);
  return bits > 0;
}

}  // namespace

void tex_image_1d(Context& context, GLenum target, GLint level, GLint internal_format,
                  GLsizei width, GLint border, GLenum format, GLenum type, const void* pixels) {
  define_from_memory(context, target, {{width}, format, type, pixels},
                     level_store({target, level, internal_format, width, border}));
}

void tex_image_2d(Context& context, GLenum target, GLint level, GLint internal_format,
                  GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                  const void* pixels) {
  define_from_memory(context, target, {{width, height}, format, type, pixels},
                     level_store(target, level, internal_format, border));
}

void tex_image_3d(Context& context, GLenum target, GLint level, GLint internal_format,
                  GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                  GLenum type, const void* pixels) {
  define_from_memory(context, target, {{width, height, depth, true}, format, type, pixels},
                     level_store(target, level, internal_format, border));
}

void tex_sub_image_1d(Context& context, GLenum target, GLint level, GLint left, GLsizei width,
                      GLenum format, GLenum type, const void* pixels) {
  define_from_memory(context, target, {{width}, format, type, pixels},
                     part_store(target, level, left));
}

void tex_sub_image_2d(Context& context, GLenum target, GLint level, GLint left, GLint bottom,
                      GLsizei width, GLsizei height, GLenum format, GLenum type,
                      const void* pixels) {
  define_from_memory(context, target, {{width, height}, format, type, pixels},
                     part_store(target, level, left, bottom));
}

void tex_sub_image_3d(Context& context, GLenum target, GLint level, GLint left, GLint bottom,
                      GLint front, GLsizei width, GLsizei height, GLsizei depth, GLenum format,
                      GLenum type, const void* pixels) {
  define_from_memory(context, target, {{width, height, depth, true}, format, type, pixels},
                     part_store(target, level, left, bottom, front));
}

void copy_tex_image_1d(Context& context, GLenum target, GLint level, GLenum internal_format,
                       GLint x, GLint y, GLsizei width, GLint border) {
  const Step copy = [=](Context& now) {
    if (now.accepts(
            [&] { now.gl.CopyTexImage1D(target, level, internal_format, x, y, width, border); })) {
      drop_wide_level(now, target, level);
    }
  };
  submit(context, [=](Context& now) {
    if (!copies_colors(internal_format)) return copy(now);
    const LevelShape shape{target, level, static_cast<GLint>(internal_format), width, border};
    define_from_framebuffer(now, {target, x, y, {width}, is_wide(now, shape)}, copy,
                            level_store(shape));
  });
}

void copy_tex_image_2d(Context& context, GLenum target, GLint level, GLenum internal_format,
                       GLint x, GLint y, GLsizei width, GLsizei height, GLint border) {
  const Step copy = [=](Context& now) {
    now.gl.CopyTexImage2D(target, level, internal_format, x, y, width, height, border);
  };
  submit(context, [=](Context& now) {
    if (!copies_colors(internal_format)) return copy(now);
    define_from_framebuffer(
        now, {target, x, y, {width, height}}, copy,
        level_store(target, level, static_cast<GLint>(internal_format), border));
  });
}

void copy_tex_sub_image_1d(Context& context, GLenum target, GLint level, GLint left, GLint x,
                           GLint y, GLsizei width) {
  const Step copy = [=](Context& now) {
    now.gl.CopyTexSubImage1D(target, level, left, x, y, width);
  };
  submit(context, [=](Context& now) {
    const bool is_wide_level = find_wide_level(now, target, level) != nullptr;
    define_from_framebuffer(now, {target, x, y, {width}, is_wide_level}, copy,
                            part_store(target, level, left));
  });
}

void copy_tex_sub_image_2d(Context& context, GLenum target, GLint level, GLint left, GLint bottom,
                           GLint x, GLint y, GLsizei width, GLsizei height) {
  const Step copy = [=](Context& now) {
    now.gl.CopyTexSubImage2D(target, level, left, bottom, x, y, width, height);
  };
  submit(context, [=](Context& now) {
    if (!may_use_imaging(now) || holds_depth(now, target, level)) return copy(now);
    define_from_framebuffer(now, {target, x, y, {width, height}}, copy,
                            part_store(target, level, left, bottom));
  });
}

void copy_tex_sub_image_3d(Context& context, GLenum target, GLint level, GLint left, GLint bottom,
                           GLint front, GLint x, GLint y, GLsizei width, GLsizei height) {
  const Step copy = [=](Context& now) {
    now.gl.CopyTexSubImage3D(target, level, left, bottom, front, x, y, width, height);
  };
  submit(context, [=](Context& now) {
    define_from_framebuffer(now, {target, x, y, {width, height}}, copy,
                            part_store(target, level, left, bottom, front));
  });
}

}  // namespace pixtex::layer
