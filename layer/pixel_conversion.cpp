#include "layer/pixel_conversion.h"

#include <algorithm>

#include "layer/imaging.h"

namespace pixtex::layer {
namespace {

void bind_scratch_texture(Context& context, ScopedState& state) {
  GLuint& name = context.scratch_texture;
  if (name == 0) name = context.group->texture_names.take(context.gl.IsTexture);
  state.bind_texture(GL_TEXTURE_2D, name);
}

// Calls `convert` with the corner and the size of each tile that fits a texture, until it returns
// false. An empty image has one, so that the driver sees the command's other arguments.
template <typename Convert>
bool for_each_tile(const Context& context, Extent extent, GLenum type, Convert convert) {
  const std::int64_t side = context.largest_texture;
  // Mesa reads the indices of an image as one run, though each row of bits starts a new byte.
  const std::int64_t height = type == GL_BITMAP ? 1 : side;
  const auto rows = static_cast<std::int64_t>(extent.rows());
  for (std::int64_t bottom = 0; bottom == 0 || bottom < rows; bottom += height) {
    for (std::int64_t left = 0; left == 0 || left < extent.width; left += side) {
      if (!convert(left, bottom, static_cast<GLsizei>(std::min(extent.width - left, side)),
                   static_cast<GLsizei>(std::min(rows - bottom, height)))) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace

std::optional<Colors> unpack(Context& context, const ClientImage& image) {
  const Driver& gl = context.gl;
  const Extent& extent = image.extent;
  // Mesa overlooks what is to be skipped when it swaps the bytes of a texture or scales its
  // colours.
  const auto bytes = packed_rows(context, image);
  if (!bytes || std::ranges::min(extent.sides()) < 0) {
    context.raise(bytes ? GL_INVALID_VALUE : GL_INVALID_OPERATION);
    return std::nullopt;
  }
  ScopedState state(gl);
  bind_scratch_texture(context, state);
  state.use_memory(Direction::kUnpack, {.row_length = extent.width, .alignment = 1});
  state.use_memory(Direction::kPack, {.row_length = extent.width});

  Colors colors(extent.count());
  const auto convert = [&](std::size_t left, std::size_t bottom, GLsizei width, GLsizei height) {
    const std::size_t offset = bottom * image.bytes_of(extent.width) + image.bytes_of(left);
    const bool is_defined = context.accepts([&] {
      gl.TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, width, height, 0, image.format, image.type,
                    bytes->empty() ? nullptr : &(*bytes)[offset]);
    });
    if (is_defined && !colors.empty()) {
      gl.GetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, &colors[bottom * extent.width + left]);
    }
    return is_defined;
  };
  if (!for_each_tile(context, extent, image.type, convert)) return std::nullopt;
  return colors;
}

std::optional<Colors> read_framebuffer(Context& context, GLint x, GLint y, Extent extent) {
  ScopedState state(context.gl);
  state.use_memory(Direction::kPack);
  state.stop_clamp(GL_CLAMP_READ_COLOR);
  Colors colors(extent.width > 0 && extent.height > 0 ? extent.count() : 0);
  const bool is_read = context.accepts([&] {
    context.gl.ReadPixels(x, y, extent.width, extent.height, GL_RGBA, GL_FLOAT, colors.data());
  });
  return is_read ? std::optional(std::move(colors)) : std::nullopt;
}

Colors read_texture(Context& context, GLenum target, GLint level, std::size_t count) {
  ScopedState state(context.gl);
  state.use_memory(Direction::kPack);
  Colors texels(count);
  context.gl.GetTexImage(target, level, GL_RGBA, GL_FLOAT, texels.data());
  return texels;
}

bool pack(Context& context, std::span<const Color> colors, Extent extent, GLenum format,
          GLenum type, void* pixels) {
  const Driver& gl = context.gl;
  ScopedState state(gl);
  bind_scratch_texture(context, state);
  state.use_memory(Direction::kUnpack, {.row_length = extent.width});
  state.stop_transfer();
  const auto convert = [&](std::size_t left, std::size_t bottom, GLsizei width, GLsizei height) {
    Storage storage = storage_of(gl, Direction::kPack);
    if (storage.row_length == 0) storage.row_length = extent.width;
    storage.skip_pixels += static_cast<GLint>(left);
    storage.skip_rows += static_cast<GLint>(bottom);
    ScopedState at_tile(gl);
    at_tile.set_storage(Direction::kPack, storage);
    return context.accepts([&] {
      gl.TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, width, height, 0, GL_RGBA, GL_FLOAT,
                    colors.data() + bottom * extent.width + left);
      gl.GetTexImage(GL_TEXTURE_2D, 0, format, type, pixels);
    });
  };
  return for_each_tile(context, extent, type, convert);
}

void with_plain_image(Context& context, const Colors& colors, Extent extent,
                      const ImageCommand& command) {
  ScopedState state(context.gl);
  state.use_memory(Direction::kUnpack);
  state.stop_transfer();
  command({extent, GL_RGBA, GL_FLOAT, colors.data()});
}

void with_transferred_image(Context& context, const ClientImage& image,
                            const ImageCommand& command) {
  const Driver& gl = context.gl;
  const Imaging imaging = imaging_of(context);
  if (imaging.is_idle() || !becomes_rgba(image.format) ||
      (image.pixels == nullptr && gl.integer(GL_PIXEL_UNPACK_BUFFER_BINDING) == 0)) {
    return command(image);
  }
  std::optional<Colors> colors = unpack(context, image);
  if (!colors) return;
  imaging.apply(*colors, gl.framebuffer_format());
  with_plain_image(context, *colors, image.extent, command);
}

}  // namespace pixtex::layer
