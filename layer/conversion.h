// Parameters and query results, between the layer's types and the caller's.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <type_traits>

#include "layer/driver.h"

namespace pixtex::layer {

// Integers stand for themselves: none of the layer's state is a colour that GL would normalise.
template <typename T>
T converted(double value) {
  if constexpr (std::is_same_v<T, GLboolean>) {
    return value != 0 ? GL_TRUE : GL_FALSE;
  } else if constexpr (std::is_integral_v<T>) {
    using Limits = std::numeric_limits<T>;
    if (std::isnan(value)) return 0;
    return static_cast<T>(std::clamp<double>(std::round(value), Limits::min(), Limits::max()));
  } else {
    return static_cast<T>(value);
  }
}

template <typename Values, typename T>
void write_values(const Values& values, T* out) {
  for (const double value : values) *out++ = converted<T>(value);
}

template <typename T>
Color read_color(const T* values) {
  Color color;
  std::transform(values, values + color.size(), color.begin(), converted<float>);
  return color;
}

inline GLenum read_token(double value) { return converted<GLint>(value); }

// Of the two forms of a driver's call, the one for T.
template <typename T, typename ForInteger, typename ForFloat>
auto form_for(ForInteger for_integer, ForFloat for_float) {
  if constexpr (std::is_integral_v<T>) {
    return for_integer;
  } else {
    return for_float;
  }
}

}  // namespace pixtex::layer
