#include "model/pixel_encoding.h"

namespace pixtex::model {
namespace {

template <Element... kElements>
constexpr std::array<Element, sizeof...(kElements)> kList = {kElements...};

// A packed type's name gives its widths from the highest bit down. The first element is the
// highest field, or the lowest in a reversed type.
template <bool kReversed, int... kWidths>
constexpr auto kFields = [] {
  std::array<BitField, sizeof...(kWidths)> fields{};
  int shift = (kWidths + ...);
  std::size_t position = 0;
  for (const int bits : {kWidths...}) {
    shift -= bits;
    fields[kReversed ? fields.size() - 1 - position : position] = {shift, bits};
    ++position;
  }
  return fields;
}();

}  // namespace

std::span<const Element> elements(PixelFormat format) {
  using E = Element;
  switch (format) {
    case PixelFormat::kColorIndex:
    case PixelFormat::kStencilIndex: return kList<E::kIndex>;
    case PixelFormat::kDepthComponent: return kList<E::kDepth>;
    case PixelFormat::kRed: return kList<E::kRed>;
    case PixelFormat::kGreen: return kList<E::kGreen>;
    case PixelFormat::kBlue: return kList<E::kBlue>;
    case PixelFormat::kAlpha: return kList<E::kAlpha>;
    case PixelFormat::kRgb: return kList<E::kRed, E::kGreen, E::kBlue>;
    case PixelFormat::kBgr: return kList<E::kBlue, E::kGreen, E::kRed>;
    case PixelFormat::kRgba: return kList<E::kRed, E::kGreen, E::kBlue, E::kAlpha>;
    case PixelFormat::kBgra: return kList<E::kBlue, E::kGreen, E::kRed, E::kAlpha>;
    case PixelFormat::kArgb: return kList<E::kAlpha, E::kRed, E::kGreen, E::kBlue>;
    case PixelFormat::kLuminance: return kList<E::kLuminance>;
    case PixelFormat::kLuminanceAlpha: return kList<E::kLuminance, E::kAlpha>;
  }
  return {};
}

std::span<const BitField> bit_fields(PixelType type) {
  switch (type) {
    case PixelType::kUnsignedByte332: return kFields<false, 3, 3, 2>;
    case PixelType::kUnsignedByte233Rev: return kFields<true, 2, 3, 3>;
    case PixelType::kUnsignedShort565: return kFields<false, 5, 6, 5>;
    case PixelType::kUnsignedShort565Rev: return kFields<true, 5, 6, 5>;
    case PixelType::kUnsignedShort4444: return kFields<false, 4, 4, 4, 4>;
    case PixelType::kUnsignedShort4444Rev: return kFields<true, 4, 4, 4, 4>;
    case PixelType::kUnsignedShort5551: return kFields<false, 5, 5, 5, 1>;
    case PixelType::kUnsignedShort1555Rev: return kFields<true, 1, 5, 5, 5>;
    case PixelType::kUnsignedInt8888: return kFields<false, 8, 8, 8, 8>;
    case PixelType::kUnsignedInt8888Rev: return kFields<true, 8, 8, 8, 8>;
    case PixelType::kUnsignedInt1010102: return kFields<false, 10, 10, 10, 2>;
    case PixelType::kUnsignedInt2101010Rev: return kFields<true, 2, 10, 10, 10>;
    default: return {};
  }
}

std::size_t size_of(PixelType type) {
  switch (type) {
    case PixelType::kBitmap:
    case PixelType::kUnsignedByte:
    case PixelType::kByte: return 1;
    case PixelType::kUnsignedShort:
    case PixelType::kShort:
    case PixelType::kHalfFloat: return 2;
    case PixelType::kUnsignedInt:
    case PixelType::kInt:
    case PixelType::kFloat: return 4;
    default: break;
  }
  std::size_t bits = 0;
  for (const BitField& field : bit_fields(type)) bits += static_cast<std::size_t>(field.bits);
  return bits / 8;
}

std::size_t size_of(PixelEncoding encoding) {
  if (encoding.type == PixelType::kBitmap) return 0;
  const bool packed = !bit_fields(encoding.type).empty();
  return size_of(encoding.type) * (packed ? 1 : elements(encoding.format).size());
}

}  // namespace pixtex::model
