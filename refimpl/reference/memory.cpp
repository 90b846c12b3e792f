#include "reference/memory.h"

#include <bit>

namespace pixtex::reference {
namespace {

using model::Extent;
using model::ImageLayout;

// Where the byte of a word with the given significance lies. [core.pixel-store] [core.swap-bytes]
std::ptrdiff_t byte_offset(const ImageLayout& layout, const Extent& at, std::size_t index,
                           std::size_t significance) {
  const std::size_t size = size_of(layout.encoding.type);
  const bool lowest_first = (std::endian::native == std::endian::little) != layout.swap_bytes;
  const std::size_t within_word = lowest_first ? significance : size - 1 - significance;
  return layout.offset_of(at) + static_cast<std::ptrdiff_t>(index * size + within_word);
}

struct BitAddress {
  std::ptrdiff_t offset;
  std::byte mask;
};

// [core.bit-order]
BitAddress bit_address(const ImageLayout& layout, const Extent& at) {
  const int bit = layout.first_bit + at[0];
  return {layout.offset_of(at) + bit / 8,
          std::byte{1} << (layout.lsb_first ? bit % 8 : 7 - bit % 8)};
}

}  // namespace

std::uint32_t load_word(const model::SourceImage& image, const Extent& at, std::size_t index) {
  std::uint32_t word = 0;
  for (std::size_t i = 0; i < size_of(image.layout.encoding.type); ++i) {
    word |= std::to_integer<std::uint32_t>(image.data[byte_offset(image.layout, at, index, i)])
            << (8 * i);
  }
  return word;
}

void store_word(const model::TargetImage& image, const Extent& at, std::size_t index,
                std::uint32_t word) {
  for (std::size_t i = 0; i < size_of(image.layout.encoding.type); ++i) {
    image.data[byte_offset(image.layout, at, index, i)] = static_cast<std::byte>(word >> (8 * i));
  }
}

bool load_bit(const model::SourceImage& bitmap, const Extent& at) {
  const auto [offset, mask] = bit_address(bitmap.layout, at);
  return (bitmap.data[offset] & mask) == mask;
}

void store_bit(const model::TargetImage& bitmap, const Extent& at, bool bit) {
  const auto [offset, mask] = bit_address(bitmap.layout, at);
  bitmap.data[offset] = bit ? bitmap.data[offset] | mask : bitmap.data[offset] & ~mask;
}

}  // namespace pixtex::reference
