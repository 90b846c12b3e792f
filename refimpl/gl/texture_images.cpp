// The commands that define and query a texture's images.
#include "gl/client_image.h"
#include "gl/commands.h"
#include "gl/meanings.h"
#include "gl/queries.h"
#include "gl/resolve.h"
#include "tokens/pixel_tokens.h"

namespace pixtex::gl {
namespace {

using model::Extent;

constexpr Meaning<int> kProxyTextureTargets[] = {{GL_PROXY_TEXTURE_1D, 1},
                                                 {GL_PROXY_TEXTURE_2D, 2},
                                                 {GL_PROXY_TEXTURE_3D, 3},
                                                 {GL_PROXY_TEXTURE_4D_SGIS, 4}};

// The level that a command acts on.
struct Destination {
  int dimensions;  // of the command
  GLenum target;
  GLint level;

  // [core.tex-image-errors] [SGIS_texture4D.errors]
  void check_level() const {
    require(level >= 0 && level < (dimensions == 4 ? 1 : model::kMaxLevels), GL_INVALID_VALUE);
  }

  [[nodiscard]] StoredImage& stored(const Context& gl) const {
    require(value_of(kTextureTargets, target) == dimensions, GL_INVALID_ENUM);
    check_level();
    return bound_texture(gl, target).levels[level];
  }
};

struct Definition {
  GLenum internal_format;
  Extent size;
  GLint border;
};

// An image without its texels. TexImage of up to three dimensions alone takes the formats 1 to 4.
StoredImage describe_level(const Definition& definition, int dimensions, bool takes_counts) {
  const auto& [internal_format, size, border] = definition;
  const GLenum bad_format = takes_counts ? GL_INVALID_VALUE : GL_INVALID_ENUM;
  require(takes_counts || internal_format > 4, bad_format);
  const model::InternalFormat format = known(tokens::internal_format(internal_format), bad_format);
  require(border == 0 || border == 1, GL_INVALID_VALUE);
  // A side need not be a power of two. [ARB_texture_non_power_of_two.sizes]
  for (int axis = 0; axis < dimensions; ++axis) require(size[axis] >= 2 * border, GL_INVALID_VALUE);
  return {internal_format,
          std::make_shared<model::TexelImage>(model::TexelImage{format, dimensions, size, border})};
}

double texel_count(const Extent& size) {
  return static_cast<double>(size[0]) * size[1] * size[2] * size[3];
}

// The error for an image that is too large, or NO_ERROR.
GLenum size_error(const model::TexelImage& image, int level) {
  for (int axis = 0; axis < image.dimensions; ++axis) {
    if (image.inner_size(axis) > model::kMaxTextureSize >> level) {
      return image.dimensions == 4 ? GL_TEXTURE_TOO_LARGE_EXT : GL_INVALID_VALUE;
    }
  }
  return texel_count(image.size) > kMaxTexels ? GL_OUT_OF_MEMORY : GL_NO_ERROR;
}

void load_level(Context& gl, const model::PixelSource& source, const Extent& offset,
                model::TexelImage& image) {
  if (texel_count(size_of(source)) == 0) return;
  ++image.revision;
  gl.pipeline->load_texels(transfer_state(gl), source, offset, image);
}

// `get_source` is asked once the rest is known to be valid, and gives nothing for a null image.
template <typename GetSource>
void define_level(Context& gl, const Destination& to, const Definition& definition,
                  bool takes_counts, GetSource get_source) {
  StoredImage& stored = to.stored(gl);
  StoredImage defined = describe_level(definition, to.dimensions, takes_counts);
  model::TexelImage& image = *defined.image;
  if (const GLenum error = size_error(image, to.level)) throw Error{error};
  const std::optional<model::PixelSource> source = get_source();
  const model::Color blank{0, 0, 0, has_alpha(image.format.base) ? 0.0F : 1.0F};
  image.texels.assign(static_cast<std::size_t>(texel_count(image.size)), blank);
  if (source) load_level(gl, *source, {}, image);
  stored = std::move(defined);
}

void tex_image(Context& gl, const Destination& to, const Definition& definition, GLenum format,
               GLenum type, const void* pixels) {
  const bool takes_counts = to.dimensions < 4;
  if (value_of(kProxyTextureTargets, to.target) == to.dimensions) {
    // No display list holds this. [core.proxy-textures] [SGIS_texture4D.proxy]
    gl.require_outside_primitive();
    to.check_level();
    require(!is_depth_or_stencil(checked_encoding(format, type)), GL_INVALID_ENUM);
    const StoredImage described = describe_level(definition, to.dimensions, takes_counts);
    const bool fits = size_error(*described.image, to.level) == GL_NO_ERROR;
    gl.proxy_textures[to.dimensions - 1].levels[to.level] = fits ? described : StoredImage{0};
    return;
  }
  const ClientImage image(gl, definition.size, to.dimensions, format, type, pixels);
  submit(gl, [=](Context& gl) {
    define_level(gl, to, definition, takes_counts, [&]() -> std::optional<model::PixelSource> {
      require(!is_depth_or_stencil(image.encoding()), GL_INVALID_ENUM);
      if (image.is_null()) return std::nullopt;
      return image.source();
    });
  });
}

// [core.copy-tex-image]
void copy_tex_image(Context& gl, const Destination& to, GLenum internal_format,
                    const model::Rect& rect, GLint border) {
  submit(gl, [=](Context& gl) {
    define_level(gl, to, {internal_format, {rect.width, rect.height, 1, 1}, border}, false, [&] {
      return model::FramebufferRegion{&gl.framebuffer, rect};
    });
  });
}

// `offset` counts from the first texel inside the border. [core.tex-sub-image]
template <typename GetSource>
void replace_texels(Context& gl, const Destination& to, Extent offset, const Extent& size,
                    GetSource get_source) {
  const auto& image = to.stored(gl).image;
  require(image != nullptr, to.dimensions == 4 ? GL_INVALID_VALUE : GL_INVALID_OPERATION);
  check_size(size);
  for (int axis = 0; axis < to.dimensions; ++axis) {
    require(offset[axis] >= -image->border &&
                offset[axis] <= image->size[axis] - image->border - size[axis],
            GL_INVALID_VALUE);
    offset[axis] += image->border;
  }
  load_level(gl, get_source(), offset, *image);
}

void tex_sub_image(Context& gl, const Destination& to, const Extent& offset, const Extent& size,
                   GLenum format, GLenum type, const void* pixels) {
  const ClientImage image(gl, size, to.dimensions, format, type, pixels);
  submit(gl, [=](Context& gl) {
    require(!is_depth_or_stencil(image.encoding()), GL_INVALID_ENUM);
    replace_texels(gl, to, offset, size, [&] { return image.source(); });
  });
}

void copy_tex_sub_image(Context& gl, const Destination& to, const Extent& offset,
                        const model::Rect& rect) {
  submit(gl, [=](Context& gl) {
    replace_texels(gl, to, offset, {rect.width, rect.height, 1, 1}, [&] {
      return model::FramebufferRegion{&gl.framebuffer, rect};
    });
  });
}

}  // namespace

void glTexImage1D(Context& gl, GLenum target, GLint level, GLint internal_format, GLsizei width,
                  GLint border, GLenum format, GLenum type, const void* pixels) {
  tex_image(gl, {1, target, level}, {token_from(internal_format), {width, 1, 1, 1}, border}, format,
            type, pixels);
}

void glTexImage2D(Context& gl, GLenum target, GLint level, GLint internal_format, GLsizei width,
                  GLsizei height, GLint border, GLenum format, GLenum type, const void* pixels) {
  tex_image(gl, {2, target, level}, {token_from(internal_format), {width, height, 1, 1}, border},
            format, type, pixels);
}

void glTexImage3D(Context& gl, GLenum target, GLint level, GLint internal_format, GLsizei width,
                  GLsizei height, GLsizei depth, GLint border, GLenum format, GLenum type,
                  const void* pixels) {
  tex_image(gl, {3, target, level},
            {token_from(internal_format), {width, height, depth, 1}, border}, format, type, pixels);
}

// [SGIS_texture4D.image]
void glTexImage4DSGIS(Context& gl, GLenum target, GLint level, GLenum internal_format,
                      GLsizei width, GLsizei height, GLsizei depth, GLsizei extent, GLint border,
                      GLenum format, GLenum type, const void* pixels) {
  tex_image(gl, {4, target, level}, {internal_format, {width, height, depth, extent}, border},
            format, type, pixels);
}

void glTexSubImage1D(Context& gl, GLenum target, GLint level, GLint s, GLsizei width, GLenum format,
                     GLenum type, const void* pixels) {
  tex_sub_image(gl, {1, target, level}, {s}, {width, 1, 1, 1}, format, type, pixels);
}

void glTexSubImage2D(Context& gl, GLenum target, GLint level, GLint s, GLint t, GLsizei width,
                     GLsizei height, GLenum format, GLenum type, const void* pixels) {
  tex_sub_image(gl, {2, target, level}, {s, t}, {width, height, 1, 1}, format, type, pixels);
}

void glTexSubImage3D(Context& gl, GLenum target, GLint level, GLint s, GLint t, GLint r,
                     GLsizei width, GLsizei height, GLsizei depth, GLenum format, GLenum type,
                     const void* pixels) {
  tex_sub_image(gl, {3, target, level}, {s, t, r}, {width, height, depth, 1}, format, type, pixels);
}

// [SGIS_texture4D.sub-image]
void glTexSubImage4DSGIS(Context& gl, GLenum target, GLint level, GLint s, GLint t, GLint r,
                         GLint q, GLsizei width, GLsizei height, GLsizei depth, GLsizei extent,
                         GLenum format, GLenum type, const void* pixels) {
  tex_sub_image(gl, {4, target, level}, {s, t, r, q}, {width, height, depth, extent}, format, type,
                pixels);
}

void glCopyTexImage1D(Context& gl, GLenum target, GLint level, GLenum internal_format, GLint x,
                      GLint y, GLsizei width, GLint border) {
  copy_tex_image(gl, {1, target, level}, internal_format, {x, y, width, 1}, border);
}

void glCopyTexImage2D(Context& gl, GLenum target, GLint level, GLenum internal_format, GLint x,
                      GLint y, GLsizei width, GLsizei height, GLint border) {
  copy_tex_image(gl, {2, target, level}, internal_format, {x, y, width, height}, border);
}

void glCopyTexSubImage1D(Context& gl, GLenum target, GLint level, GLint s, GLint x, GLint y,
                         GLsizei width) {
  copy_tex_sub_image(gl, {1, target, level}, {s}, {x, y, width, 1});
}

void glCopyTexSubImage2D(Context& gl, GLenum target, GLint level, GLint s, GLint t, GLint x,
                         GLint y, GLsizei width, GLsizei height) {
  copy_tex_sub_image(gl, {2, target, level}, {s, t}, {x, y, width, height});
}

void glCopyTexSubImage3D(Context& gl, GLenum target, GLint level, GLint s, GLint t, GLint r,
                         GLint x, GLint y, GLsizei width, GLsizei height) {
  copy_tex_sub_image(gl, {3, target, level}, {s, t, r}, {x, y, width, height});
}

// [core.get-tex-image] [SGIS_texture4D.get]
void glGetTexImage(Context& gl, GLenum target, GLint level, GLenum format, GLenum type,
                   void* pixels) {
  gl.require_outside_primitive();
  const int dimensions = known(value_of(kTextureTargets, target));
  const auto& image = Destination{dimensions, target, level}.stored(gl).image;
  const model::PixelEncoding encoding = checked_encoding(format, type);
  require_color_encoding(encoding);
  if (!image || image->texels.empty()) return;
  gl.pipeline->read_texels(*image, 1, packed_image(gl, encoding, image->size, dimensions, pixels));
}

// [core.texture-queries] [SGIS_texture4D.state]
Answer glGetTexLevelParameter(Context& gl, GLenum target, GLint level, GLenum pname) {
  gl.require_outside_primitive();
  const auto proxy = value_of(kProxyTextureTargets, target);
  const TextureObject& object = proxy ? gl.proxy_textures[*proxy - 1] : bound_texture(gl, target);
  require(level >= 0 && level < model::kMaxLevels, GL_INVALID_VALUE);
  const StoredImage& stored = object.levels[level];
  if (pname >= GL_TEXTURE_RED_SIZE && pname <= GL_TEXTURE_INTENSITY_SIZE) {
    return component_size(stored, pname - GL_TEXTURE_RED_SIZE);
  }
  if (pname >= GL_TEXTURE_RED_TYPE_ARB && pname <= GL_TEXTURE_INTENSITY_TYPE_ARB) {
    if (component_size(stored, pname - GL_TEXTURE_RED_TYPE_ARB) == 0) return GL_NONE;
    return stored.image->format.resolution.is_float ? GL_FLOAT : GL_UNSIGNED_NORMALIZED_ARB;
  }
  const Extent size = stored.image ? stored.image->size : Extent{};
  switch (pname) {
    case GL_TEXTURE_WIDTH: return size[0];
    case GL_TEXTURE_HEIGHT: return size[1];
    case GL_TEXTURE_DEPTH: return size[2];
    case GL_TEXTURE_4DSIZE_SGIS: return size[3];
    case GL_TEXTURE_BORDER: return stored.image ? stored.image->border : 0;
    case GL_TEXTURE_INTERNAL_FORMAT: {
      // SGIS_texture4D does not know the format 1 that the others start with.
      const bool is_4d = target == GL_TEXTURE_4D_SGIS || target == GL_PROXY_TEXTURE_4D_SGIS;
      return is_4d && stored.internal_format == 1 ? GL_LUMINANCE : stored.internal_format;
    }
    default: throw Error{GL_INVALID_ENUM};
  }
}

}  // namespace pixtex::gl
