#include "layer/client_image.h"

#include <algorithm>
#include <cstring>

namespace pixtex::layer {
namespace {

struct ClientFormat {
  GLenum token;
  int elements;
  bool is_color;
};

// clang-format off
constexpr auto kClientFormats = std::to_array<ClientFormat>({
    {GL_RED, 1, true}, {GL_GREEN, 1, true}, {GL_BLUE, 1, true}, {GL_ALPHA, 1, true},
    {GL_LUMINANCE, 1, true}, {GL_LUMINANCE_ALPHA, 2, true}, {GL_RG, 2, true},
    {GL_RGB, 3, true}, {GL_BGR, 3, true},
    {GL_RGBA, 4, true}, {GL_BGRA, 4, true}, {GL_ABGR_EXT, 4, true},
    {GL_COLOR_INDEX, 1}, {GL_STENCIL_INDEX, 1}, {GL_DEPTH_COMPONENT, 1}, {GL_DEPTH_STENCIL, 2},
    {GL_RED_INTEGER, 1}, {GL_GREEN_INTEGER, 1}, {GL_BLUE_INTEGER, 1}, {GL_ALPHA_INTEGER, 1},
    {GL_RG_INTEGER, 2}, {GL_RGB_INTEGER, 3}, {GL_BGR_INTEGER, 3},
    {GL_RGBA_INTEGER, 4}, {GL_BGRA_INTEGER, 4},
});

struct ClientType {
  GLenum token;
  int bits;
  bool is_packed;
};

constexpr auto kClientTypes = std::to_array<ClientType>({
    {GL_BITMAP, 1, true}, {GL_BYTE, 8}, {GL_UNSIGNED_BYTE, 8},
    {GL_SHORT, 16}, {GL_UNSIGNED_SHORT, 16}, {GL_HALF_FLOAT, 16},
    {GL_INT, 32}, {GL_UNSIGNED_INT, 32}, {GL_FLOAT, 32},
    {GL_UNSIGNED_BYTE_3_3_2, 8, true}, {GL_UNSIGNED_BYTE_2_3_3_REV, 8, true},
    {GL_UNSIGNED_SHORT_5_6_5, 16, true}, {GL_UNSIGNED_SHORT_5_6_5_REV, 16, true},
    {GL_UNSIGNED_SHORT_4_4_4_4, 16, true}, {GL_UNSIGNED_SHORT_4_4_4_4_REV, 16, true},
    {GL_UNSIGNED_SHORT_5_5_5_1, 16, true}, {GL_UNSIGNED_SHORT_1_5_5_5_REV, 16, true},
    {GL_UNSIGNED_INT_8_8_8_8, 32, true}, {GL_UNSIGNED_INT_8_8_8_8_REV, 32, true},
    {GL_UNSIGNED_INT_10_10_10_2, 32, true}, {GL_UNSIGNED_INT_2_10_10_10_REV, 32, true},
    {GL_UNSIGNED_INT_10F_11F_11F_REV, 32, true}, {GL_UNSIGNED_INT_5_9_9_9_REV, 32, true},
    {GL_UNSIGNED_INT_24_8, 32, true}, {GL_FLOAT_32_UNSIGNED_INT_24_8_REV, 64, true},
});
// clang-format on

// All zeros for an unknown token.
template <typename Entry, std::size_t kCount>
Entry entry_for(const std::array<Entry, kCount>& entries, GLenum token) {
  const auto* found = std::find_if(entries.begin(), entries.end(),
                                   [token](const Entry& entry) { return entry.token == token; });
  return found != entries.end() ? *found : Entry{};
}

// From the image's pointer to its last byte. 0 if it is empty, or is sure to be refused.
std::size_t footprint(const ClientImage& image, const Storage& storage) {
  const auto [width, height, depth, is_volume] = image.extent;
  if (std::min({width, height, depth}) <= 0 || std::max({width, height, depth}) > kWidestRow + 2) {
    return 0;
  }
  const ClientType type = entry_for(kClientTypes, image.type);
  const int elements = entry_for(kClientFormats, image.format).elements;
  const std::size_t bits = std::size_t{1} * type.bits * std::min(elements, type.is_packed ? 1 : 4);
  const auto bytes_of = [bits](std::size_t pixels) { return (pixels * bits + 7) / 8; };

  const std::size_t row = bytes_of(storage.row_length > 0 ? storage.row_length : width);
  const std::size_t stride = (row + storage.alignment - 1) / storage.alignment * storage.alignment;
  const std::size_t slices = is_volume ? std::size_t{0} + storage.skip_images + depth - 1 : 0;
  const std::size_t rows = slices * (storage.image_height > 0 ? storage.image_height : height) +
                           storage.skip_rows + height - 1;
  return rows * stride + bytes_of(std::size_t{0} + storage.skip_pixels + width);
}

std::vector<std::byte> copy_of(Context& context, const ClientImage& image, const Storage& storage) {
  const bool is_in_buffer = context.gl.integer(GL_PIXEL_UNPACK_BUFFER_BINDING) != 0;
  if (!is_in_buffer && image.pixels == nullptr) return {};
  std::vector<std::byte> bytes(footprint(image, storage));
  if (is_in_buffer) {
    context.gl.GetBufferSubData(GL_PIXEL_UNPACK_BUFFER, reinterpret_cast<GLintptr>(image.pixels),
                                std::ssize(bytes), bytes.data());
  } else if (!bytes.empty()) {
    std::memcpy(bytes.data(), image.pixels, bytes.size());
  }
  return bytes;
}

void bind_scratch(Context& context, Loan& loan, GLenum target) {
  GLuint& name = context.scratch_textures[target];
  if (name == 0) name = context.group->texture_names.take(context.gl.IsTexture);
  loan.bind_texture(target, name);
}

// Calls `convert` with the width of each strip of columns that fits a texture, with both storage
// states pointing at that strip, until it returns false.
template <typename Convert>
bool for_each_strip(Context& context, Extent extent, Convert convert) {
  GLsizei left = 0;
  do {
    Loan loan(context.gl);
    for (const Direction direction : {Direction::kUnpack, Direction::kPack}) {
      Storage storage = storage_of(context.gl, direction);
      if (storage.row_length == 0) storage.row_length = std::max(extent.width, 0);
      storage.skip_pixels += left;
      loan.set_storage(direction, storage);
    }
    const GLsizei width = std::min(extent.width - left, context.largest_texture);
    if (!convert(width)) return false;
    left += width;
  } while (left < extent.width);
  return true;
}

}  // namespace

bool is_color_format(GLenum format) { return entry_for(kClientFormats, format).is_color; }

void submit_image(Context& context, const ClientImage& image, const ImageStep& command) {
  if (!context.compilation || context.compilation->is_in_primitive) {
    return submit(context, [&](Context& now) { command(now, image); });
  }
  const Storage storage = storage_of(context.gl, Direction::kUnpack);
  const auto bytes = std::make_shared<std::vector<std::byte>>(copy_of(context, image, storage));
  submit(context, [=](Context& at_execution) {
    Loan loan(at_execution.gl);
    loan.use_memory(Direction::kUnpack, storage);
    command(at_execution,
            {image.extent, image.format, image.type, bytes->empty() ? nullptr : bytes->data()});
  });
}

std::optional<Colors> unpack(Context& context, const ClientImage& image) {
  const Driver& gl = context.gl;
  const Extent& extent = image.extent;
  const GLenum target = extent.is_volume ? GL_TEXTURE_3D : GL_TEXTURE_2D;
  Loan loan(gl);
  bind_scratch(context, loan, target);
  loan.use_memory(Direction::kPack);

  Colors colors;
  const bool is_done = for_each_strip(context, extent, [&](GLsizei width) {
    const bool is_defined = context.accepts([&] {
      if (extent.is_volume) {
        gl.TexImage3D(target, 0, GL_RGBA32F, width, extent.height, extent.depth, 0, image.format,
                      image.type, image.pixels);
      } else {
        gl.TexImage2D(target, 0, GL_RGBA32F, width, extent.height, 0, image.format, image.type,
                      image.pixels);
      }
    });
    if (!is_defined) return false;
    colors.resize(extent.count());
    gl.GetTexImage(target, 0, GL_RGBA, GL_FLOAT, colors.data());
    return true;
  });
  return is_done ? std::optional(std::move(colors)) : std::nullopt;
}

std::optional<Colors> read_framebuffer(Context& context, GLint x, GLint y, Extent extent) {
  Loan loan(context.gl);
  loan.use_memory(Direction::kPack);
  loan.stop_clamp(GL_CLAMP_READ_COLOR);
  Colors colors(extent.width > 0 && extent.height > 0 ? extent.count() : 0);
  const bool is_read = context.accepts([&] {
    context.gl.ReadPixels(x, y, extent.width, extent.height, GL_RGBA, GL_FLOAT, colors.data());
  });
  return is_read ? std::optional(std::move(colors)) : std::nullopt;
}

void pack(Context& context, const Colors& colors, Extent extent, GLenum format, GLenum type,
          void* pixels) {
  const Driver& gl = context.gl;
  Loan loan(gl);
  bind_scratch(context, loan, GL_TEXTURE_2D);
  loan.use_memory(Direction::kUnpack);
  loan.stop_transfer();
  for_each_strip(context, extent, [&](GLsizei width) {
    return context.accepts([&] {
      gl.TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, width, extent.height, 0, GL_RGBA, GL_FLOAT,
                    colors.data());
      gl.GetTexImage(GL_TEXTURE_2D, 0, format, type, pixels);
    });
  });
}

void with_plain_image(Context& context, const Colors& colors, Extent extent,
                      const ImageStep& command) {
  Loan loan(context.gl);
  loan.use_memory(Direction::kUnpack);
  loan.stop_transfer();
  command(context, {extent, GL_RGBA, GL_FLOAT, colors.data()});
}

}  // namespace pixtex::layer
