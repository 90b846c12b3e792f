// How one pixel is laid out in memory: GL's <format> and <type>.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace pixtex::model {

enum class PixelFormat : std::uint8_t {
  kColorIndex,
  kStencilIndex,
  kDepthComponent,
  kRed,
  kGreen,
  kBlue,
  kAlpha,
  kRgb,
  kBgr,
  kRgba,
  kBgra,
  kLuminance,
  kLuminanceAlpha,
  kArgb,  // only of a framebuffer
};

enum class PixelType : std::uint8_t {
  kBitmap,
  kUnsignedByte,
  kByte,
  kUnsignedShort,
  kShort,
  kUnsignedInt,
  kInt,
  kHalfFloat,
  kFloat,
  kUnsignedByte332,
  kUnsignedByte233Rev,
  kUnsignedShort565,
  kUnsignedShort565Rev,
  kUnsignedShort4444,
  kUnsignedShort4444Rev,
  kUnsignedShort5551,
  kUnsignedShort1555Rev,
  kUnsignedInt8888,
  kUnsignedInt8888Rev,
  kUnsignedInt1010102,
  kUnsignedInt2101010Rev,
};

// What one element of a group stands for. The first four are numbered as Channel is.
enum class Element : std::uint8_t { kRed, kGreen, kBlue, kAlpha, kLuminance, kIndex, kDepth };

// Where a packed type keeps one element.
struct BitField {
  int shift;
  int bits;
};

struct PixelEncoding {
  PixelFormat format = PixelFormat::kRgba;
  PixelType type = PixelType::kUnsignedByte;

  bool operator==(const PixelEncoding&) const = default;
};

template <Element... kElements>
inline constexpr std::array<Element, sizeof...(kElements)> kElementList = {kElements...};

// A packed type's name gives its widths from the highest bit down. The first element is the
// highest field, or the lowest in a reversed type.
template <bool kReversed, int... kWidths>
inline constexpr auto kBitFields = [] {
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

// In the order of memory, or of the fields of a packed type.
constexpr std::span<const Element> elements(PixelFormat format) {
  using E = Element;
  switch (format) {
    case PixelFormat::kColorIndex:
    case PixelFormat::kStencilIndex: return kElementList<E::kIndex>;
    case PixelFormat::kDepthComponent: return kElementList<E::kDepth>;
    case PixelFormat::kRed: return kElementList<E::kRed>;
    case PixelFormat::kGreen: return kElementList<E::kGreen>;
    case PixelFormat::kBlue: return kElementList<E::kBlue>;
    case PixelFormat::kAlpha: return kElementList<E::kAlpha>;
    case PixelFormat::kRgb: return kElementList<E::kRed, E::kGreen, E::kBlue>;
    case PixelFormat::kBgr: return kElementList<E::kBlue, E::kGreen, E::kRed>;
    case PixelFormat::kRgba: return kElementList<E::kRed, E::kGreen, E::kBlue, E::kAlpha>;
    case PixelFormat::kBgra: return kElementList<E::kBlue, E::kGreen, E::kRed, E::kAlpha>;
    case PixelFormat::kArgb: return kElementList<E::kAlpha, E::kRed, E::kGreen, E::kBlue>;
    case PixelFormat::kLuminance: return kElementList<E::kLuminance>;
    case PixelFormat::kLuminanceAlpha: return kElementList<E::kLuminance, E::kAlpha>;
  }
  return {};
}

// First element first. Empty for a type that is not packed.
constexpr std::span<const BitField> bit_fields(PixelType type) {
  switch (type) {
    case PixelType::kUnsignedByte332: return kBitFields<false, 3, 3, 2>;
    case PixelType::kUnsignedByte233Rev: return kBitFields<true, 2, 3, 3>;
    case PixelType::kUnsignedShort565: return kBitFields<false, 5, 6, 5>;
    case PixelType::kUnsignedShort565Rev: return kBitFields<true, 5, 6, 5>;
    case PixelType::kUnsignedShort4444: return kBitFields<false, 4, 4, 4, 4>;
    case PixelType::kUnsignedShort4444Rev: return kBitFields<true, 4, 4, 4, 4>;
    case PixelType::kUnsignedShort5551: return kBitFields<false, 5, 5, 5, 1>;
    case PixelType::kUnsignedShort1555Rev: return kBitFields<true, 1, 5, 5, 5>;
    case PixelType::kUnsignedInt8888: return kBitFields<false, 8, 8, 8, 8>;
    case PixelType::kUnsignedInt8888Rev: return kBitFields<true, 8, 8, 8, 8>;
    case PixelType::kUnsignedInt1010102: return kBitFields<false, 10, 10, 10, 2>;
    case PixelType::kUnsignedInt2101010Rev: return kBitFields<true, 2, 10, 10, 10>;
    default: return {};
  }
}

// The bytes of one element, or of one whole packed pixel. 1 for kBitmap.
constexpr std::size_t size_of(PixelType type) {
  switch (type) {
    case PixelType::kBitmap:
    case PixelType::kUnsignedByte:
    case PixelType::kByte:
    case PixelType::kUnsignedByte332:
    case PixelType::kUnsignedByte233Rev: return 1;
    case PixelType::kUnsignedInt:
    case PixelType::kInt:
    case PixelType::kFloat:
    case PixelType::kUnsignedInt8888:
    case PixelType::kUnsignedInt8888Rev:
    case PixelType::kUnsignedInt1010102:
    case PixelType::kUnsignedInt2101010Rev: return 4;
    default: return 2;
  }
}

constexpr int bits_of(PixelType type) { return 8 * static_cast<int>(size_of(type)); }

// The bytes of one pixel. 0 for kBitmap, whose pixels are bits.
constexpr std::size_t size_of(PixelEncoding encoding) {
  if (encoding.type == PixelType::kBitmap) return 0;
  const bool packed = !bit_fields(encoding.type).empty();
  return size_of(encoding.type) * (packed ? 1 : elements(encoding.format).size());
}

constexpr bool is_float(PixelType type) {
  return type == PixelType::kHalfFloat || type == PixelType::kFloat;
}
constexpr bool is_signed_integer(PixelType type) {
  return type == PixelType::kByte || type == PixelType::kShort || type == PixelType::kInt;
}

}  // namespace pixtex::model
