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

// In the order of memory, or of the fields of a packed type.
std::span<const Element> elements(PixelFormat format);
// First element first. Empty for a type that is not packed.
std::span<const BitField> bit_fields(PixelType type);
// The bytes of one element, or of one whole packed pixel. 1 for kBitmap.
std::size_t size_of(PixelType type);
inline int bits_of(PixelType type) { return 8 * static_cast<int>(size_of(type)); }
// The bytes of one pixel. 0 for kBitmap, whose pixels are bits.
std::size_t size_of(PixelEncoding encoding);

constexpr bool is_float(PixelType type) {
  return type == PixelType::kHalfFloat || type == PixelType::kFloat;
}
constexpr bool is_signed_integer(PixelType type) {
  return type == PixelType::kByte || type == PixelType::kShort || type == PixelType::kInt;
}

}  // namespace pixtex::model
