#include "layer/texture_4d.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "layer/commands.h"
#include "layer/conversion.h"
#include "layer/pixel_conversion.h"

namespace pixtex::layer {
namespace {

constexpr GLenum kArrayTarget = driver_target(GL_TEXTURE_4D_SGIS);

bool fits_array_texture(const Context& context, const Extent& extent) {
  return std::max<std::int64_t>({extent.width, extent.height, extent.depth,
                                 std::int64_t{extent.height} * extent.depth}) <=
             context.largest_texture &&
         extent.size_4d <= context.gl.integer(GL_MAX_ARRAY_TEXTURE_LAYERS);
}

// False after raising an error.
bool accepts_format(Context& context, GLenum format, GLenum type) {
  if (becomes_rgba(format)) return unpack(context, {{0}, format, type}).has_value();
  context.raise(GL_INVALID_ENUM);
  return false;
}

// Gives `command` the image in packed rows, after pixel transfer. Its pixels may be null.
void with_packed_image(Context& context, const ClientImage& image, const ImageCommand& command) {
  const auto bytes = packed_rows(context, image);
  if (!bytes) return context.raise(GL_INVALID_OPERATION);
  ScopedState state(context.gl);
  state.use_memory(Direction::kUnpack, kPackedRows);
  const auto [width, height, depth, size_4d] = image.extent.sides();
  with_transferred_image(context,
                         {extent_of(width, height * depth, size_4d), image.format, image.type,
                          bytes->empty() ? nullptr : bytes->data()},
                         command);
}

void define_proxy_4d(Context& context, const Extent& extent, const Shape4D& shape) {
  const Driver& gl = context.gl;
  const GLenum target = driver_target(GL_PROXY_TEXTURE_4D_SGIS);
  const bool may_fit = fits_array_texture(context, extent);
  // The driver gives the resolutions, or clears them.
  gl.TexImage3D(target, 0, static_cast<GLint>(shape.internal_format),
                may_fit ? extent.width : 2 * context.largest_texture,
                may_fit ? extent.height * extent.depth : 1, may_fit ? extent.size_4d : 1, 0,
                GL_RGBA, GL_FLOAT, nullptr);
  const bool fits = may_fit && gl.level_integer(target, 0, GL_TEXTURE_WIDTH) == extent.width;
  context.proxy_4d = fits ? shape : Shape4D{.internal_format = 0};
}

}  // namespace

int largest_4d_side(const Context& context) {
  const int with_border = std::min(static_cast<int>(std::sqrt(context.largest_texture)),
                                   context.gl.integer(GL_MAX_ARRAY_TEXTURE_LAYERS));
  return static_cast<int>(std::bit_floor<unsigned>(with_border - 2));
}

Shape4D shape_4d(Context& context, GLenum target) {
  if (target == GL_PROXY_TEXTURE_4D_SGIS) return context.proxy_4d;
  const TextureState* const texture = context.find_texture(target);
  return texture != nullptr ? texture->shape_4d : Shape4D{};
}

void tex_image_4d(Context& context, GLenum target, GLint level, GLenum internal_format,
                  GLsizei width, GLsizei height, GLsizei depth, GLsizei size_4d, GLint border,
                  GLenum format, GLenum type, const void* pixels) {
  const Extent extent = extent_of(width, height, depth, size_4d);
  const Shape4D shape{extent.sides(), border, internal_format};
  if (!is_4d(target) || !find_internal_format(internal_format)) {
    return context.raise(GL_INVALID_ENUM);
  }
  if (level != 0 || border < 0 || border > 1 || std::ranges::min(shape.sides) < 2 * border) {
    return context.raise(GL_INVALID_VALUE);
  }
  if (target == GL_PROXY_TEXTURE_4D_SGIS) {
    const OutsideList outside_list(context);
    if (accepts_format(context, format, type)) define_proxy_4d(context, extent, shape);
    return;
  }
  if (!accepts_format(context, format, type)) return;
  if (!fits_array_texture(context, extent)) return context.raise(GL_TEXTURE_TOO_LARGE_EXT);
  with_packed_image(context, {extent, format, type, pixels}, [&](const ClientImage& image) {
    const bool is_stored = context.accepts([&] {
      context.gl.TexImage3D(kArrayTarget, 0, static_cast<GLint>(internal_format), width,
                            height * depth, size_4d, 0, image.format, image.type, image.pixels);
    });
    if (is_stored) context.texture(target).shape_4d = shape;
  });
}

void tex_sub_image_4d(Context& context, GLenum target, GLint level, GLint left, GLint bottom,
                      GLint front, GLint first_volume, GLsizei width, GLsizei height, GLsizei depth,
                      GLsizei size_4d, GLenum format, GLenum type, const void* pixels) {
  if (target != GL_TEXTURE_4D_SGIS) return context.raise(GL_INVALID_ENUM);
  const Shape4D shape = shape_4d(context, target);
  const Extent extent = extent_of(width, height, depth, size_4d);
  std::array corner = {left, bottom, front, first_volume};
  if (level != 0 || shape == Shape4D{}) return context.raise(GL_INVALID_VALUE);
  for (std::size_t i = 0; i < corner.size(); ++i) {
    const int side = extent.sides()[i];
    if (side < 0 || corner[i] < -shape.border ||
        corner[i] > std::int64_t{shape.sides[i]} - shape.border - side) {
      return context.raise(GL_INVALID_VALUE);
    }
    corner[i] += shape.border;
  }
  if (!accepts_format(context, format, type)) return;
  with_packed_image(context, {extent, format, type, pixels}, [&](const ClientImage& image) {
    if (image.pixels == nullptr) return;
    for (int slice = 0; slice < depth * size_4d; ++slice) {
      context.gl.TexSubImage3D(
          kArrayTarget, 0, corner[0], (corner[2] + slice % depth) * shape.sides[1] + corner[1],
          corner[3] + slice / depth, width, height, 1, image.format, image.type,
          advanced(image.pixels, image.bytes_of(width) * height * slice));
    }
  });
}

void get_tex_image_4d(Context& context, GLint level, GLenum format, GLenum type, void* pixels) {
  if (level < 0) return context.raise(GL_INVALID_VALUE);
  if (!is_color_format(format)) return context.raise(GL_INVALID_ENUM);
  const Driver& gl = context.gl;
  const OutsideList outside_list(context);
  const auto [width, height, depth, size_4d] =
      (level == 0 ? shape_4d(context, GL_TEXTURE_4D_SGIS) : Shape4D{}).sides;
  const Extent extent = extent_of(width, height, depth, size_4d);
  if (!pack(context, {}, {0, 0}, format, type, pixels) || extent.count() == 0) return;

  const Colors texels = read_texture(context, kArrayTarget, 0, extent.count());
  const Storage given = storage_of(gl, Direction::kPack);
  const Extent image{width, height};
  for (int slice = 0; slice < depth * size_4d; ++slice) {
    Storage storage = given;
    storage.skip_rows = static_cast<GLint>(
        first_row(given, context.volume_storage.pack, extent, slice % depth, slice / depth));
    storage.skip_images = storage.image_height = 0;
    ScopedState state(gl);
    state.set_storage(Direction::kPack, storage);
    const auto colors = std::span(texels).subspan(image.count() * slice, image.count());
    if (!pack(context, colors, image, format, type, pixels)) return;
  }
}

void bind_texture(Context& context, GLenum target, GLuint name) {
  context.gl.BindTexture(driver_target(target), name);
}

GLint* find_volume_storage(Context& context, GLenum name) {
  auto& [pack, unpack] = context.volume_storage;
  switch (name) {
    case GL_PACK_SKIP_VOLUMES_SGIS: return &pack.skip_volumes;
    case GL_PACK_IMAGE_DEPTH_SGIS: return &pack.image_depth;
    case GL_UNPACK_SKIP_VOLUMES_SGIS: return &unpack.skip_volumes;
    case GL_UNPACK_IMAGE_DEPTH_SGIS: return &unpack.image_depth;
    default: return nullptr;
  }
}

void pixel_store(Context& context, GLenum name, double value) {
  GLint* const mode = find_volume_storage(context, name);
  if (mode == nullptr) return context.raise(GL_INVALID_ENUM);
  if (converted<GLint>(value) < 0) return context.raise(GL_INVALID_VALUE);
  *mode = converted<GLint>(value);
}

}  // namespace pixtex::layer
