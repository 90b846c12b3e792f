#include "fast/source.h"

#include <algorithm>
#include <cstring>

namespace pixtex::fast {
namespace {

template <std::size_t kBytes>
void pick_pixels_of(const std::byte* from, int first, std::span<const int> numbers, std::byte* to) {
#pragma GCC unroll 4
  for (const int number : numbers) {
    std::memcpy(to, from + kBytes * static_cast<std::size_t>(number - first), kBytes);
    to += kBytes;
  }
}

template <typename T>
model::SourceImage as_image(std::span<T> buffer, int width) {
  constexpr auto kBytes = static_cast<std::ptrdiff_t>(sizeof(T));
  return {{.strides = {kBytes, kBytes * width}}, std::as_bytes(buffer).data()};
}

}  // namespace

void pick_pixels(const std::byte* from, int first, std::span<const int> numbers, int pixel_bytes,
                 std::byte* to) {
  switch (pixel_bytes) {
    case 1: return pick_pixels_of<1>(from, first, numbers, to);
    case 2: return pick_pixels_of<2>(from, first, numbers, to);
    case 3: return pick_pixels_of<3>(from, first, numbers, to);
    case 4: return pick_pixels_of<4>(from, first, numbers, to);
    case 6: return pick_pixels_of<6>(from, first, numbers, to);
    case 8: return pick_pixels_of<8>(from, first, numbers, to);
    case 12: return pick_pixels_of<12>(from, first, numbers, to);
    default: return pick_pixels_of<kMaxPixelBytes>(from, first, numbers, to);
  }
}

Source::Source(const model::PixelSource& source) : size_(model::size_of(source)) {
  if (const auto* image = std::get_if<model::SourceImage>(&source)) {
    shape_ = shape_of(image->layout);
    present_ = {0, 0, size_[0], size_[1]};
    image_ = *image;
    return;
  }
  const auto& [framebuffer, rect, buffer] = std::get<model::FramebufferRegion>(source);
  switch (buffer) {
    case model::Buffer::kColor:
      shape_ = shape_of(framebuffer->color.layout);
      image_ = {framebuffer->color.layout, framebuffer->color.data};
      break;
    case model::Buffer::kDepth:
      shape_ = depth_buffer_shape();
      image_ = as_image(framebuffer->depth, framebuffer->width());
      break;
    case model::Buffer::kStencil:
      shape_ = stencil_buffer_shape();
      image_ = as_image(framebuffer->stencil, framebuffer->width());
      break;
  }
  const model::Rect inside = intersection(rect, framebuffer->bounds());
  if (inside.width == 0) return;
  present_ = {inside.x - rect.x, inside.y - rect.y, inside.width, inside.height};
  image_.layout.start = image_.layout.offset_of({inside.x, inside.y});
}

void Source::take_snapshot() {
  const std::ptrdiff_t row_bytes = std::ptrdiff_t{present_.width} * shape_.bytes();
  snapshot_.reserve(static_cast<std::size_t>(row_bytes * present_.height));
  for (int row = present_.y; row < present_.y + present_.height; ++row) {
    const std::byte* from = address({present_.x, row});
    snapshot_.insert(snapshot_.end(), from, from + row_bytes);
  }
  image_ = {{.strides = {shape_.bytes(), row_bytes}}, snapshot_.data()};
}

const std::byte* Source::address(model::Extent at) const {
  at[0] -= present_.x;
  at[1] -= present_.y;
  return image_.data + image_.layout.offset_of(at);
}

bool Source::is_in_memory(int first, int last, int row) const {
  return first >= present_.x && last < present_.x + present_.width && row >= present_.y &&
         row < present_.y + present_.height &&
         image_.layout.encoding.type != model::PixelType::kBitmap;
}

void Source::read_pixel(const model::Extent& at, std::byte* to) const {
  if (image_.layout.encoding.type == model::PixelType::kBitmap) {
    const BitPlace bit(image_.layout, at[0]);
    *to = (address(at)[bit.byte] & bit.mask) == bit.mask ? std::byte{1} : std::byte{0};
  } else if (is_in_memory(at[0], at[0], at[1])) {
    std::memcpy(to, address(at), shape_.bytes());
  } else {
    std::memset(to, 0, shape_.bytes());
  }
}

const std::byte* Source::read(const model::Extent& at, int count, SpanBuffer& buffer) const {
  if (is_in_memory(at[0], at[0] + count - 1, at[1])) return address(at);
  std::byte* to = buffer.bytes.data();
  for (int i = 0; i < count; ++i, to += shape_.bytes()) {
    read_pixel({at[0] + i, at[1], at[2], at[3]}, to);
  }
  return buffer.bytes.data();
}

const std::byte* Source::pick(int row, std::span<const int> columns, SpanBuffer& buffer) const {
  const auto [first, last] = std::minmax(columns.front(), columns.back());
  std::byte* to = buffer.bytes.data();
  if (is_in_memory(first, last, row)) {
    pick_pixels(address({first, row}), first, columns, shape_.bytes(), to);
    return to;
  }
  for (const int column : columns) {
    read_pixel({column, row}, to);
    to += shape_.bytes();
  }
  return buffer.bytes.data();
}

}  // namespace pixtex::fast
