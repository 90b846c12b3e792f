#include "layer/client_image.h"

#include <algorithm>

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

// 0 for an unknown format or type.
std::size_t bits_per_pixel(const ClientImage& image) {
  const ClientType type = entry_for(kClientTypes, image.type);
  const int elements = entry_for(kClientFormats, image.format).elements;
  return std::size_t{1} * type.bits * std::min(elements, type.is_packed ? 1 : 4);
}

// A copy of an image with nothing skipped, in this machine's byte order. When Mesa swaps the bytes
// of a texture or scales its colours, it overlooks what is to be skipped.
class HeldImage {
 public:
  HeldImage(const Driver& gl, const ClientImage& image)
      : image_(image), bits_(bits_per_pixel(image)) {
    const auto [width, height, depth, is_volume] = image.extent;
    // Such an image is empty or will be refused, so its memory may not be there.
    if (std::min({width, height, depth}) <= 0 || std::max({width, height, depth}) > kWidestRow + 2)
      return;
    const Storage given = storage_of(gl, Direction::kUnpack);
    // Only a bitmap can start within a byte.
    const int lead = bits_ == 1 ? given.skip_pixels % 8 : 0;
    storage_ = {.lsb_first = given.lsb_first,
                .row_length = lead + width,
                .skip_pixels = lead,
                .alignment = 1};
    copy_rows(gl, given);
    if (given.swap_bytes != 0) swap_bytes();
  }

  // From the column `left` on, which is a multiple of 8. Valid until the loan ends.
  ClientImage lend(Loan& loan, GLsizei left = 0) const {
    loan.use_memory(Direction::kUnpack, storage_);
    return {image_.extent, image_.format, image_.type,
            bytes_.empty() ? nullptr : &bytes_[bytes_of(left)]};
  }

 private:
  [[nodiscard]] std::size_t bytes_of(std::size_t pixels) const { return (pixels * bits_ + 7) / 8; }

  // OpenGL 1.2.1, 3.6.4 and 3.8.1.
  [[nodiscard]] std::size_t row_offset(const Storage& given, std::size_t row) const {
    const auto [width, height, depth, is_volume] = image_.extent;
    const std::size_t length = bytes_of(given.row_length > 0 ? given.row_length : width);
    const std::size_t stride = (length + given.alignment - 1) / given.alignment * given.alignment;
    const std::size_t slice = is_volume ? given.skip_images + row / height : 0;
    const std::size_t rows_before = slice * (given.image_height > 0 ? given.image_height : height) +
                                    given.skip_rows + row % height;
    return rows_before * stride + given.skip_pixels * bits_ / 8;
  }

  void copy_rows(const Driver& gl, const Storage& given) {
    const bool is_in_buffer = gl.integer(GL_PIXEL_UNPACK_BUFFER_BINDING) != 0;
    if (bits_ == 0 || (!is_in_buffer && image_.pixels == nullptr)) return;
    const std::size_t length = bytes_of(storage_.row_length);
    bytes_.resize(length * image_.extent.height * image_.extent.depth);
    for (std::size_t row = 0; row * length < bytes_.size(); ++row) {
      const std::size_t offset = row_offset(given, row);
      std::byte* const copy = &bytes_[row * length];
      if (is_in_buffer) {
        const auto start =
            reinterpret_cast<GLintptr>(image_.pixels) + static_cast<GLintptr>(offset);
        gl.GetBufferSubData(GL_PIXEL_UNPACK_BUFFER, start, static_cast<GLsizeiptr>(length), copy);
      } else {
        std::copy_n(static_cast<const std::byte*>(image_.pixels) + offset, length, copy);
      }
    }
  }

  void swap_bytes() {
    const int size = std::clamp(entry_for(kClientTypes, image_.type).bits / 8, 1, 4);
    for (auto at = bytes_.begin(); at != bytes_.end(); at += size) std::reverse(at, at + size);
  }

  ClientImage image_;
  std::size_t bits_;
  Storage storage_;
  std::vector<std::byte> bytes_;
};

void bind_scratch(Context& context, Loan& loan, GLenum target) {
  GLuint& name = context.scratch_textures[target];
  if (name == 0) name = context.group->texture_names.take(context.gl.IsTexture);
  loan.bind_texture(target, name);
}

// Calls `convert` with the first column and the width of each strip that fits a texture, with the
// pack state pointing at that strip, until it returns false.
template <typename Convert>
bool for_each_strip(Context& context, Extent extent, Convert convert) {
  GLsizei left = 0;
  do {
    Loan loan(context.gl);
    Storage storage = storage_of(context.gl, Direction::kPack);
    if (storage.row_length == 0) storage.row_length = std::max(extent.width, 0);
    storage.skip_pixels += left;
    loan.set_storage(Direction::kPack, storage);
    const GLsizei width = std::min(extent.width - left, context.largest_texture);
    if (!convert(left, width)) return false;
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
  const auto held = std::make_shared<const HeldImage>(context.gl, image);
  submit(context, [=](Context& at_execution) {
    Loan loan(at_execution.gl);
    command(at_execution, held->lend(loan));
  });
}

std::optional<Colors> unpack(Context& context, const ClientImage& image) {
  const Driver& gl = context.gl;
  const HeldImage held(gl, image);
  const Extent& extent = image.extent;
  const GLenum target = extent.is_volume ? GL_TEXTURE_3D : GL_TEXTURE_2D;
  Loan loan(gl);
  bind_scratch(context, loan, target);
  loan.use_memory(Direction::kPack);

  Colors colors;
  const bool is_done = for_each_strip(context, extent, [&](GLsizei left, GLsizei width) {
    const void* const pixels = held.lend(loan, left).pixels;
    const bool is_defined = context.accepts([&] {
      if (extent.is_volume) {
        gl.TexImage3D(target, 0, GL_RGBA32F, width, extent.height, extent.depth, 0, image.format,
                      image.type, pixels);
      } else {
        gl.TexImage2D(target, 0, GL_RGBA32F, width, extent.height, 0, image.format, image.type,
                      pixels);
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
  loan.use_memory(Direction::kUnpack, {.row_length = std::max(extent.width, 0)});
  loan.stop_transfer();
  for_each_strip(context, extent, [&](GLsizei left, GLsizei width) {
    return context.accepts([&] {
      gl.TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, width, extent.height, 0, GL_RGBA, GL_FLOAT,
                    colors.data() + left);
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
