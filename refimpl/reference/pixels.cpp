#include "reference/pixels.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "reference/conversion.h"

namespace pixtex::reference {
namespace {

// Where a word lies, and in which order its bytes are. [core.pixel-store] [core.swap-bytes]
struct WordAddress {
  WordAddress(const ImageLayout& layout, const Extent& at, std::size_t index)
      : size(size_of(layout.encoding.type)),
        offset(layout.offset_of(at) + static_cast<std::ptrdiff_t>(index * size)),
        lowest_first((std::endian::native == std::endian::little) != layout.swap_bytes) {}

  [[nodiscard]] std::ptrdiff_t of_byte(std::size_t significance) const {
    const std::size_t within_word = lowest_first ? significance : size - 1 - significance;
    return offset + static_cast<std::ptrdiff_t>(within_word);
  }

  std::size_t size;
  std::ptrdiff_t offset;
  bool lowest_first;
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
    return decode((load_word(image, at, 0) >> shift) & ((1U << bits) - 1), bits, false);
  }
  const std::uint32_t word = load_word(image, at, element);
  const int bits = bits_of(type);
  return is_signed_integer(type) ? decode_signed(sign_extend(word, bits), bits)
                                 : decode(word, bits, is_float(type));
}

// An index is a number as it stands, not a fraction of its type's range.
double unpack_index(const SourceImage& image, const Extent& at) {
  const PixelType type = image.layout.encoding.type;
  if (type == PixelType::kBitmap) return load_bit(image, at) ? 1 : 0;
  const std::uint32_t word = load_word(image, at, 0);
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
  const WordAddress address(image.layout, at, index);
  std::uint32_t word = 0;
  for (std::size_t i = 0; i < address.size; ++i) {
    word |= std::to_integer<std::uint32_t>(image.data[address.of_byte(i)]) << (8 * i);
  }
  return word;
}

void store_word(const TargetImage& image, const Extent& at, std::size_t index, std::uint32_t word) {
  const WordAddress address(image.layout, at, index);
  for (std::size_t i = 0; i < address.size; ++i) {
    image.data[address.of_byte(i)] = static_cast<std::byte>(word >> (8 * i));
  }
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
  std::uint32_t packed = 0;
  for (std::size_t i = 0; i < group.size(); ++i) {
    const float value = color[group[i] <= Element::kAlpha ? static_cast<Channel>(group[i]) : kRed];
    if (!fields.empty()) {
      packed |= encode(value, fields[i].bits, false) << fields[i].shift;
    } else if (is_signed_integer(type)) {
      store_word(image, at, i, static_cast<std::uint32_t>(encode_signed(value, bits_of(type))));
    } else {
      store_word(image, at, i, encode(value, bits_of(type), is_float(type)));
    }
  }
  if (!fields.empty()) store_word(image, at, 0, packed);
}

// An index keeps as many low bits as the type has room for. [core.read-stencil]
void pack_index(std::uint32_t index, const TargetImage& image, const Extent& at) {
  const PixelType type = image.layout.encoding.type;
  if (type == PixelType::kBitmap) {
    store_bit(image, at, (index & 1) != 0);
  } else if (is_float(type)) {
    const auto value = static_cast<float>(static_cast<std::int32_t>(index));
    store_word(image, at, 0, encode(value, bits_of(type), true));
  } else {
    const int bits = is_signed_integer(type) ? bits_of(type) - 1 : bits_of(type);
    store_word(image, at, 0, index & static_cast<std::uint32_t>(all_ones(bits)));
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
