#include "layer/client_image.h"

#include <algorithm>

#include "layer/context.h"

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
  int packed_elements;  // 0 if it holds one element of any format
};

constexpr auto kClientTypes = std::to_array<ClientType>({
    {GL_BITMAP, 1, 1}, {GL_BYTE, 8}, {GL_UNSIGNED_BYTE, 8},
    {GL_SHORT, 16}, {GL_UNSIGNED_SHORT, 16}, {GL_HALF_FLOAT, 16},
    {GL_INT, 32}, {GL_UNSIGNED_INT, 32}, {GL_FLOAT, 32},
    {GL_UNSIGNED_BYTE_3_3_2, 8, 3}, {GL_UNSIGNED_BYTE_2_3_3_REV, 8, 3},
    {GL_UNSIGNED_SHORT_5_6_5, 16, 3}, {GL_UNSIGNED_SHORT_5_6_5_REV, 16, 3},
    {GL_UNSIGNED_SHORT_4_4_4_4, 16, 4}, {GL_UNSIGNED_SHORT_4_4_4_4_REV, 16, 4},
    {GL_UNSIGNED_SHORT_5_5_5_1, 16, 4}, {GL_UNSIGNED_SHORT_1_5_5_5_REV, 16, 4},
    {GL_UNSIGNED_INT_8_8_8_8, 32, 4}, {GL_UNSIGNED_INT_8_8_8_8_REV, 32, 4},
    {GL_UNSIGNED_INT_10_10_10_2, 32, 4}, {GL_UNSIGNED_INT_2_10_10_10_REV, 32, 4},
    {GL_UNSIGNED_INT_10F_11F_11F_REV, 32, 3}, {GL_UNSIGNED_INT_5_9_9_9_REV, 32, 3},
    {GL_UNSIGNED_INT_24_8, 32, 2}, {GL_FLOAT_32_UNSIGNED_INT_24_8_REV, 64, 2},
});
// clang-format on

// All zeros for an unknown token.
template <typename Entry, std::size_t kCount>
Entry entry_for(const std::array<Entry, kCount>& entries, GLenum token) {
  const auto* found = std::find_if(entries.begin(), entries.end(),
                                   [token](const Entry& entry) { return entry.token == token; });
  return found != entries.end() ? *found : Entry{};
}

// 0 for a format and type that are in error.
std::size_t bits_per_pixel(const ClientImage& image) {
  const ClientType type = entry_for(kClientTypes, image.type);
  const int elements = entry_for(kClientFormats, image.format).elements;
  if (type.packed_elements == 0) return std::size_t{1} * type.bits * elements;
  return type.packed_elements == elements ? type.bits : 0;
}

// `to` is all zeros, and takes the most significant bit first.
void copy_bits(const std::byte* from, const Storage& given, int count, std::byte* to) {
  for (int i = 0; i < count; ++i) {
    const int at = given.skip_pixels % 8 + i;
    const std::byte bit = from[at / 8] >> (given.lsb_first != 0 ? at % 8 : 7 - at % 8);
    to[i / 8] |= (bit & std::byte{1}) << (7 - i % 8);
  }
}

void swap_bytes(std::vector<std::byte>& bytes, GLenum type) {
  const int size = std::clamp(entry_for(kClientTypes, type).bits / 8, 1, 4);
  for (auto at = bytes.begin(); at != bytes.end(); at += size) std::reverse(at, at + size);
}

}  // namespace

std::size_t ClientImage::bytes_of(std::size_t count) const {
  return (count * bits_per_pixel(*this) + 7) / 8;
}

bool is_color_format(GLenum format) { return entry_for(kClientFormats, format).is_color; }

std::size_t first_row(const Storage& storage, const VolumeStorage& volumes, const Extent& extent,
                      std::size_t z, std::size_t w) {
  std::size_t image = extent.dimensions >= 3 ? storage.skip_images + z : 0;
  if (extent.dimensions == 4) {
    image +=
        (volumes.skip_volumes + w) * (volumes.image_depth > 0 ? volumes.image_depth : extent.depth);
  }
  return image * (storage.image_height > 0 ? storage.image_height : extent.height) +
         storage.skip_rows;
}

std::optional<std::vector<std::byte>> packed_rows(const Context& context,
                                                  const ClientImage& image) {
  const Driver& gl = context.gl;
  const Extent& extent = image.extent;
  const std::size_t bits = bits_per_pixel(image);
  std::vector<std::byte> bytes;
  // Such an image is empty or will be refused, so its memory may not be there.
  const auto [shortest, longest] = std::ranges::minmax(extent.sides());
  constexpr int kLongestSide = 1 << 20;
  constexpr double kMostPixels = 0x1p32;
  if (bits == 0 || shortest <= 0 || longest > kLongestSide ||
      1.0 * extent.width * extent.height * extent.depth * extent.size_4d > kMostPixels) {
    return bytes;
  }
  const GLuint buffer = gl.integer(GL_PIXEL_UNPACK_BUFFER_BINDING);
  if (buffer == 0 && image.pixels == nullptr) return bytes;
  const Storage given = storage_of(gl, Direction::kUnpack);
  if (given.alignment == 0) return bytes;  // between Begin and End

  const std::size_t length = image.bytes_of(given.row_length > 0 ? given.row_length : extent.width);
  const std::size_t stride = (length + given.alignment - 1) / given.alignment * given.alignment;
  const auto start_of = [&](std::size_t row) {
    const std::size_t slice = row / extent.height;
    const std::size_t first = first_row(given, context.volume_storage.unpack, extent,
                                        slice % extent.depth, slice / extent.depth);
    return (first + row % extent.height) * stride;
  };
  const std::byte* memory = advanced(image.pixels, 0);
  std::optional<std::vector<std::byte>> in_buffer;
  if (buffer != 0) {
    const std::size_t row_end = image.bytes_of(std::size_t{1} * given.skip_pixels + extent.width);
    in_buffer = read_buffer(gl, buffer, memory, start_of(extent.rows() - 1) + row_end);
    if (!in_buffer) return std::nullopt;
    memory = in_buffer->data();
  }

  const std::size_t row_size = image.bytes_of(extent.width);
  bytes.resize(row_size * extent.rows());
  for (std::size_t row = 0; row < extent.rows(); ++row) {
    const std::byte* const from = memory + start_of(row) + given.skip_pixels * bits / 8;
    if (bits == 1 && (given.lsb_first != 0 || given.skip_pixels % 8 != 0)) {
      copy_bits(from, given, extent.width, &bytes[row * row_size]);
    } else {
      std::copy_n(from, row_size, &bytes[row * row_size]);
    }
  }
  if (given.swap_bytes != 0) swap_bytes(bytes, image.type);
  return bytes;
}

std::optional<std::vector<std::byte>> read_buffer(const Driver& gl, GLuint buffer,
                                                  const void* offset, std::size_t size) {
  // A vertex array object may keep a buffer that has lost its name.
  if (gl.integer(GL_VERTEX_ARRAY_BINDING) != 0 && gl.IsBuffer(buffer) == GL_FALSE) {
    return std::nullopt;
  }
  ScopedState state(gl);
  state.bind_read_buffer(buffer);
  const auto property = [&](GLenum name) {
    GLint64 value = 0;
    gl.GetBufferParameteri64v(GL_COPY_READ_BUFFER, name, &value);
    return static_cast<std::size_t>(value);
  };
  const auto start = reinterpret_cast<std::uintptr_t>(offset);
  const std::size_t held = property(GL_BUFFER_SIZE);
  if (property(GL_BUFFER_MAPPED) != 0 || start > held || size > held - start) return std::nullopt;
  std::vector<std::byte> bytes(size);
  gl.GetBufferSubData(GL_COPY_READ_BUFFER, static_cast<GLintptr>(start), std::ssize(bytes),
                      bytes.data());
  return bytes;
}

}  // namespace pixtex::layer
