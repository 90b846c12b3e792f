#include "reference/conversion.h"

#include <algorithm>

namespace pixtex::reference {
namespace {

// s10e5 is IEEE binary16. [ruling.s10e5-is-binary16]
constexpr std::uint32_t kHalfSign = 0x8000;
constexpr std::uint32_t kHalfInfinity = 0x7C00;
constexpr std::uint32_t kHalfQuiet = 0x0200;
constexpr std::uint32_t kHalfFraction = 0x03FF;
constexpr int kHalfFractionBits = 10;
constexpr int kHalfMinExponent = -14;
constexpr int kExtraFractionBits = 13;  // of binary32

float two_to(int exponent) { return std::bit_cast<float>((exponent + 127) << 23); }

// [core.half-float]
float half_to_float(std::uint32_t half) {
  const std::uint32_t sign = (half & kHalfSign) << 16;
  const std::uint32_t fraction = half & kHalfFraction;
  if ((half & kHalfInfinity) == kHalfInfinity) {
    return std::bit_cast<float>(sign | 0x7F800000 | fraction << kExtraFractionBits);
  }
  const int field = static_cast<int>((half & kHalfInfinity) >> kHalfFractionBits);
  const std::uint32_t significand = field == 0 ? fraction : fraction | 1U << kHalfFractionBits;
  const int exponent = kHalfMinExponent + std::max(field - 1, 0);
  const float magnitude = static_cast<float>(significand) * two_to(exponent - kHalfFractionBits);
  return sign != 0 ? -magnitude : magnitude;
}

std::uint32_t float_to_half(float value) {
  const auto pattern = std::bit_cast<std::uint32_t>(value);
  const std::uint32_t sign = (pattern >> 16) & kHalfSign;
  if (std::isnan(value)) {
    const std::uint32_t payload = (pattern >> kExtraFractionBits) & kHalfFraction;
    return sign | kHalfInfinity | (payload != 0 ? payload : kHalfQuiet);
  }
  const float magnitude = std::abs(value);
  if (magnitude >= 65520) return sign | kHalfInfinity;  // half a step above the largest
  const int exponent =
      magnitude == 0 ? kHalfMinExponent : std::max(std::ilogb(magnitude), kHalfMinExponent);
  const long significand = std::lrint(magnitude * two_to(kHalfFractionBits - exponent));
  // The significand's leading bit, and any carry from rounding, add to the exponent's field.
  const int field = (exponent - kHalfMinExponent) << kHalfFractionBits;
  return sign | static_cast<std::uint32_t>(field + static_cast<int>(significand));
}

}  // namespace

double all_ones(int bits) { return static_cast<double>((std::uint64_t{1} << bits) - 1); }

// [core.final-conversion]
std::uint32_t encode(float value, int bits, bool is_float) {
  if (is_float) return bits == 16 ? float_to_half(value) : std::bit_cast<std::uint32_t>(value);
  const float unit = clamp_to_unit(value);
  // Binary32 has too few bits for the product with a wide code.
  const double scaled = bits <= 16 ? unit * static_cast<float>(all_ones(bits))
                                   : static_cast<double>(unit) * all_ones(bits);
  return static_cast<std::uint32_t>(std::llrint(scaled));
}

// [core.unpack-types]
float decode(std::uint32_t pattern, int bits, bool is_float) {
  if (is_float) return bits == 16 ? half_to_float(pattern) : std::bit_cast<float>(pattern);
  return static_cast<float>(pattern / all_ones(bits));
}

// OpenGL 1.2 spreads the codes evenly over [-1, 1], so none stands for zero. [core.signed-types]
std::int32_t encode_signed(float value, int bits) {
  const double clamped = std::isnan(value) ? 0 : std::clamp(value, -1.0F, 1.0F);
  return static_cast<std::int32_t>(std::nearbyint((all_ones(bits) * clamped - 1) / 2));
}

float decode_signed(std::int32_t code, int bits) {
  return static_cast<float>((2.0 * code + 1) / all_ones(bits));
}

std::uint32_t bit_pattern(Color color, Channel channel, const ColorFormat& format) {
  return encode(color[channel], format.bits[channel], format.is_float);
}

double exact_value(Color color, Channel channel, const ColorFormat& format) {
  if (format.is_float) return color[channel];
  return bit_pattern(color, channel, format) / all_ones(format.bits[channel]);
}

Color convert(Color color, const ColorFormat& format) {
  return each_channel([&](Channel c) {
    if (format.bits[c] == 0) return color[c];
    return decode(bit_pattern(color, c, format), format.bits[c], format.is_float);
  });
}

// A pixel group takes the framebuffer's format before it becomes a fragment.
Color final_conversion(Color color, const ColorFormat& framebuffer) {
  return convert(color, framebuffer);
}

}  // namespace pixtex::reference
