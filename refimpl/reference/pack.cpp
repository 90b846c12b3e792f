#include "reference/pack.h"

#include "reference/conversion.h"
#include "reference/memory.h"

namespace pixtex::reference {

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
