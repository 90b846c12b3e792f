#include "layer/color.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace pixtex::layer {
namespace {

constexpr std::uint32_t kHalfInfinity = 0x7C00;
constexpr std::uint32_t kFloatInfinity = 0x7F800000;
constexpr int kExtraFractionBits = 13;

double largest_code(int bits) { return std::ldexp(1.0, bits) - 1; }

std::uint32_t half_magnitude(float magnitude) {
  if (std::isnan(magnitude)) {
    const std::uint32_t payload = (std::bit_cast<std::uint32_t>(magnitude) >> kExtraFractionBits);
    return kHalfInfinity | ((payload & 0x3FF) != 0 ? payload & 0x3FF : 0x200);
  }
  if (magnitude >= 65520) return kHalfInfinity;
  // Each binade has 1,024 steps, and the denormals share the step of the lowest.
  const int exponent = std::max(std::ilogb(magnitude), -14);
  const auto steps = static_cast<std::uint32_t>(std::rint(std::ldexp(magnitude, 10 - exponent)));
  return (exponent + 14) * 1024 + steps;
}

float magnitude_of_half(std::uint32_t code) {
  const std::uint32_t fraction = code & 0x3FF;
  if (code >= kHalfInfinity) {
    return std::bit_cast<float>(kFloatInfinity | fraction << kExtraFractionBits);
  }
  const int exponent = static_cast<int>(code >> 10);
  if (exponent == 0) return std::ldexp(static_cast<float>(fraction), -24);
  return std::ldexp(static_cast<float>(1024 + fraction), exponent - 25);
}

}  // namespace

Color ScaleBias::apply(Color color) const {
  if (is_identity()) return color;
  for (std::size_t i = 0; i < color.size(); ++i) color[i] = color[i] * scale[i] + bias[i];
  return color;
}

std::uint32_t encode(float value, int bits, bool is_float) {
  if (!is_float) return static_cast<std::uint32_t>(std::rint(saturate(value) * largest_code(bits)));
  if (bits == 32) return std::bit_cast<std::uint32_t>(value);
  return (std::signbit(value) ? 0x8000 : 0) | half_magnitude(std::fabs(value));
}

float decode(std::uint32_t code, int bits, bool is_float) {
  if (!is_float) return static_cast<float>(code / largest_code(bits));
  if (bits == 32) return std::bit_cast<float>(code);
  return std::copysign(magnitude_of_half(code & 0x7FFF), (code & 0x8000) != 0 ? -1.0F : 1.0F);
}

}  // namespace pixtex::layer
