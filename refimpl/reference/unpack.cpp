#include "reference/unpack.h"

#include "reference/conversion.h"
#include "reference/memory.h"

namespace pixtex::reference {
namespace {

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

}  // namespace pixtex::reference
