// The functions that the tables hold, whoever looks them up.
#pragma once

#include <Imath/half.h>

#include <array>
#include <cmath>
#include <cstdint>

namespace pixtex::bench {

using Color = std::array<float, 4>;

inline constexpr int kCubeSize = 32;
inline constexpr int kInkTableSize = 16;
inline constexpr int kHalfPatterns = 1 << 16;

// A colour grade in which every output depends on every input.
inline Color grade(const Color& in) {
  const float grey = 0.3F * in[0] + 0.6F * in[1] + 0.1F * in[2];
  const auto curve = [&](float c) { return 0.5F * c * (1 + 0.4F * c) + 0.3F * grey * grey; };
  return {curve(in[0]), 0.9F * curve(in[1]), 0.1F + 0.8F * curve(in[2]), 1};
}

// Entry i of a peer's table, whose outermost nodes lie on the faces of the cube. Red varies
// fastest.
inline Color cube_node(int i, int side) {
  const auto node = [&](int n) {
    return static_cast<float>(n % side) / static_cast<float>(side - 1);
  };
  return {node(i), node(i / side), node(i / side / side)};
}

inline Color inks_to_rgb(const Color& cmyk) {
  const auto light = [&](float own, float other) {
    return (1 - 0.8F * own) * (1 - 0.1F * other) * (1 - 0.8F * cmyk[3]);
  };
  return {light(cmyk[0], cmyk[1]), light(cmyk[1], cmyk[2]), light(cmyk[2], cmyk[0]), 1};
}

// Of the half with a given pattern.
inline Color half_functions(int pattern) {
  const Imath::half half(Imath::half::FromBits, static_cast<std::uint16_t>(pattern));
  const float x = half.isFinite() ? static_cast<float>(half) : 0;
  return {std::cos(x), std::sin(x), std::atan(x), 1};
}

}  // namespace pixtex::bench
