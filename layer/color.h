// Colours, and the codes that stand for them at a given resolution.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace pixtex::layer {

using Color = std::array<float, 4>;
using Colors = std::vector<Color>;
using Matrix = std::array<float, 16>;  // by columns

inline constexpr Matrix kIdentity = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

struct ScaleBias {
  Color scale = {1, 1, 1, 1};
  Color bias = {0, 0, 0, 0};

  bool operator==(const ScaleBias&) const = default;
  [[nodiscard]] bool is_identity() const { return *this == ScaleBias{}; }
  // The identity keeps every bit, those of a NaN and of -0 too.
  [[nodiscard]] Color apply(Color color) const;
};

struct FramebufferFormat {
  std::array<int, 4> bits;
  bool is_float;
};

// To [0, 1]; a NaN becomes 0.
inline float saturate(float value) { return value > 0 ? (value < 1 ? value : 1) : 0; }

// The nearest code of a channel of `bits` bits, which for a float are 16 or 32.
std::uint32_t encode(float value, int bits, bool is_float);
float decode(std::uint32_t code, int bits, bool is_float);

}  // namespace pixtex::layer
