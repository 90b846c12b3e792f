// Colour arithmetic: binary32, each operation rounded on its own, and one NaN.
#pragma once

#include <bit>
#include <cmath>

#include "model/color.h"

namespace pixtex::reference {

// The reference is written in the model's words throughout.
using namespace model;

inline float canonical(float x) { return std::isnan(x) ? std::bit_cast<float>(kCanonicalNan) : x; }

// NaN and negative zero become 0.
inline float clamp_to_unit(float x) { return x > 1 ? 1 : x > 0 ? x : 0; }

template <typename Function>
Color each_channel(Function value_of) {
  return {value_of(kRed), value_of(kGreen), value_of(kBlue), value_of(kAlpha)};
}

inline Color all(float x) { return {x, x, x, x}; }

inline Color operator+(Color a, Color b) {
  return each_channel([&](Channel c) { return canonical(a[c] + b[c]); });
}

inline Color operator-(Color a, Color b) {
  return each_channel([&](Channel c) { return canonical(a[c] - b[c]); });
}

inline Color operator*(Color a, Color b) {
  return each_channel([&](Channel c) { return canonical(a[c] * b[c]); });
}

inline Color clamp_to_unit(Color color) {
  return each_channel([&](Channel c) { return clamp_to_unit(color[c]); });
}

// [SGIS_color_range.range] [ruling.float-range]
inline Color clamp_to_range(Color color, const ColorFormat& format) {
  return format.is_float ? color : clamp_to_unit(color);
}

// Gives exactly `a` between two equal finite colours, whatever the weight.
inline Color interpolate(Color a, Color b, float weight) { return a + all(weight) * (b - a); }

inline Color combine(Color rgb, Color alpha) {
  return {rgb[kRed], rgb[kGreen], rgb[kBlue], alpha[kAlpha]};
}

}  // namespace pixtex::reference
