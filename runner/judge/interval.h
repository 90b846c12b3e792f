// The values that pass in one channel of a pixel, or in one element of returned pixel data.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>

#include "judge/scale.h"

namespace pixtex::judge {

// A range of numbers, and perhaps a NaN. Each function takes the scale that it lies on.
class Interval {
 public:
  static Interval only(Code code, const Scale& scale);
  static Interval anything(const Scale& scale);

  void include(Code code, const Scale& scale);
  // A NaN stays as it is.
  void widen(std::uint32_t ulp, double absolute, const Scale& scale);
  // Lets a signalling NaN be quieted, and any NaN stand for the one that arithmetic gives.
  void loosen_nan() { nan_is_loose_ = true; }

  // 0 for a value that passes.
  [[nodiscard]] std::int64_t distance(Code code, const Scale& scale) const;
  [[nodiscard]] Code low(const Scale& scale) const;
  [[nodiscard]] Code high(const Scale& scale) const;

 private:
  [[nodiscard]] bool has_numbers() const { return low_ <= high_; }

  std::int64_t low_ = std::numeric_limits<std::int64_t>::max();
  std::int64_t high_ = std::numeric_limits<std::int64_t>::min();
  std::optional<Code> nan_;
  bool nan_is_loose_ = false;
};

}  // namespace pixtex::judge
