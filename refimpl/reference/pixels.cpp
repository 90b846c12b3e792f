#include "reference/pixels.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

#include "reference/conversion.h"

namespace pixtex::reference {
namespace {

template <typename Word>
Word with_bytes_reversed(Word word) {
  auto bytes = std::bit_cast<std::array<std::byte, sizeof word>>(word);
  std::ranges::reverse(bytes);
  return std::bit_cast<Word>(bytes);
}

// The words of one pixel: where they lie, and in which order their bytes are.
// [core.pixel-store] [core.swap-bytes]
template <typename Image>
class Words {
 public:
  Words(const Image& image, const Extent& at)
      : first_(image.data + image.layout.offset_of(at)),
        size_(size_of(image.layout.encoding.type)),
        swaps_(image.layout.swap_bytes) {}

  [[nodiscard]] std::uint32_t load(std::size_t index) const {
    if (size_ == 1) return load_as<std::uint8_t>(index);
    return size_ == 2 ? load_as<std::uint16_t>(index) : load_as<std::uint32_t>(index);
  }

  void store(std::size_t index, std::uint32_t word) const {
    if (size_ == 1) return store_as(index, static_cast<std::uint8_t>(word));
    return size_ == 2 ? store_as(index, static_cast<std::uint16_t>(word)) : store_as(index, word);
  }

 private:
  template <typename Word>
  [[nodiscard]] Word load_as(std::size_t index) const {
    Word word = 0;
    std::memcpy(&word, first_ + index * sizeof word, sizeof word);
    return swaps_ ? with_bytes_reversed(word) : word;
  }

  template <typename Word>
  void store_as(std::size_t index, Word word) const {
    if (swaps_) word = with_bytes_reversed(word);
    std::memcpy(first_ + index * sizeof word, &word, sizeof word);
  }

  decltype(Image::data) first_;
  std::size_t size_;
  bool swaps_;
};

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

std::int32_t sign_extend(std::uint32_t word, int bits) {
  return static_cast<std::int32_t>(word << (32 - bits)) >> (32 - bits);
}

// [core.unpack-types] [core.packed-types]
float unpack_component(const SourceImage& image, const Extent& at, std::size_t element) {
  const PixelType type = image.layout.encoding.type;
  if (const auto fields = bit_fields(type); !fields.empty()) {
    const auto [shift, bits] = fields[element];
    return decode((Words(image, at).load(0) >> shift) & ((1U << bits) - 1), bits, false);
  }
  const std::uint32_t word = Words(image, at).load(element);
  const int bits = bits_of(type);
  return is_signed_integer(type) ? decode_signed(sign_extend(word, bits), bits)
                                 : decode(word, bits, is_float(type));
}

// An index is a number as it stands, not a fraction of its type's range.
double unpack_index(const SourceImage& image, const Extent& at) {
  const PixelType type = image.layout.encoding.type;
  if (type == PixelType::kBitmap) return load_bit(image, at) ? 1 : 0;
  const std::uint32_t word = Words(image, at).load(0);
  if (is_float(type)) return decode(word, bits_of(type), true);
  if (is_signed_integer(type)) return sign_extend(word, bits_of(type));
  return word;
}

// [core.unpack-formats]
Color unpack_color(const SourceImage& image, const Extent& at) {
  Color color{0, 0, 0, 1};
  const auto group = elements(image.layout.encoding.format);
  for (std::size_t i = 0; i < group.size(); ++i) {
    const float component = unpack_component(image, at, i);
    if (group[i] == Element::kLuminance) {
      color = combine(all(component), color);
    } else {
      color[static_cast<Channel>(group[i])] = component;
    }
  }
  return color;
}

}  // namespace

std::uint32_t load_word(const SourceImage& image, const Extent& at, std::size_t index) {
  return Words(image, at).load(index);
}

void store_word(const TargetImage& image, const Extent& at, std::size_t index, std::uint32_t word) {
  Words(image, at).store(index, word);
}

bool load_bit(const SourceImage& bitmap, const Extent& at) {
  const auto [offset, mask] = bit_address(bitmap.layout, at);
  return (bitmap.data[offset] & mask) == mask;
}

void store_bit(const TargetImage& bitmap, const Extent& at, bool bit) {
  const auto [offset, mask] = bit_address(bitmap.layout, at);
  bitmap.data[offset] = bit ? bitmap.data[offset] | mask : bitmap.data[offset] & ~mask;
}

Group unpack(const SourceImage& image, const Extent& at) {
  switch (image.layout.encoding.format) {
    case PixelFormat::kColorIndex: return ColorIndex{unpack_index(image, at)};
    case PixelFormat::kStencilIndex: return StencilIndex{unpack_index(image, at)};
    case PixelFormat::kDepthComponent: return Depth{unpack_component(image, at, 0)};
    default: return unpack_color(image, at);
  }
}

Color stored_color(const Framebuffer& framebuffer, int x, int y) {
  return unpack_color({framebuffer.color.layout, framebuffer.color.data}, {x, y});
}

// A fragment belongs to a group if its centre is inside the group's box, or on the box's left or
// lower edge. [core.zoom]
Range zoom(int n, float raster_position, float factor, int size) {
  const auto first_centre_from = [&](int edge) {
    const double position = raster_position + static_cast<double>(factor) * edge;
    return static_cast<int>(std::clamp<double>(std::ceil(position - 0.5), 0, size));
  };
  const int a = first_centre_from(n);
  const int b = first_centre_from(n + 1);
  return {std::min(a, b), std::max(a, b)};
}

// [core.pack]
void pack_color(Color color, const TargetImage& image, const Extent& at) {
  const PixelType type = image.layout.encoding.type;
  const auto group = elements(image.layout.encoding.format);
  const auto fields = bit_fields(type);
  const Words words(image, at);
  std::uint32_t packed = 0;
  for (std::size_t i = 0; i < group.size(); ++i) {
    const float value = color[group[i] <= Element::kAlpha ? static_cast<Channel>(group[i]) : kRed];
    if (!fields.empty()) {
      packed |= encode(value, fields[i].bits, false) << fields[i].shift;
    } else if (is_signed_integer(type)) {
      words.store(i, static_cast<std::uint32_t>(encode_signed(value, bits_of(type))));
    } else {
      words.store(i, encode(value, bits_of(type), is_float(type)));
    }
  }
  if (!fields.empty()) words.store(0, packed);
}

// An index keeps as many low bits as the type has room for. [core.read-stencil]
void pack_index(std::uint32_t index, const TargetImage& image, const Extent& at) {
  const PixelType type = image.layout.encoding.type;
  if (type == PixelType::kBitmap) {
    store_bit(image, at, (index & 1) != 0);
  } else if (is_float(type)) {
    const auto value = static_cast<float>(static_cast<std::int32_t>(index));
    Words(image, at).store(0, encode(value, bits_of(type), true));
  } else {
    const int bits = is_signed_integer(type) ? bits_of(type) - 1 : bits_of(type);
    Words(image, at).store(0, index & static_cast<std::uint32_t>(all_ones(bits)));
  }
}

// [core.read-luminance] [SGIS_color_range.read]
Color finish_read(Color color, PixelFormat format, const ColorFormat& framebuffer) {
  if (elements(format).front() == Element::kLuminance) {
    color[kRed] = canonical(color[kRed] + color[kGreen] + color[kBlue]);
  }
  return clamp_to_range(color, framebuffer);
}

}  // namespace pixtex::reference
