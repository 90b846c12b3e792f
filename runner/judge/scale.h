// The values that a channel or an array's element can hold, numbered in order. One step is one ULP.
#pragma once

#include <cstdint>

#include "case/test.h"
#include "image/image.h"

namespace pixtex::judge {

// A value as it is stored: an integer, or a float's bit pattern.
using Code = std::int64_t;

class Scale {
 public:
  Scale(image::Format format, std::size_t channel);
  // A double counts as a float.
  explicit Scale(cases::ElementType type);

  // Minus zero lies one step below zero, and the NaNs lie beyond the infinities.
  [[nodiscard]] std::int64_t position_of(Code code) const;
  [[nodiscard]] Code code_at(std::int64_t position) const;
  // Of the least and the greatest value that is not a NaN.
  [[nodiscard]] std::int64_t lowest() const { return lowest_; }
  [[nodiscard]] std::int64_t highest() const { return highest_; }
  // The position that lies `amount` further, where full intensity is 1.
  [[nodiscard]] std::int64_t moved(std::int64_t position, double amount) const;

  [[nodiscard]] bool is_nan(Code code) const;
  [[nodiscard]] Code quieted(Code nan) const;
  [[nodiscard]] Code canonical_nan() const;

  // Between codes and the numbers that C has for them.
  [[nodiscard]] Code code_of(double number) const;
  [[nodiscard]] double number_of(Code code) const;

 private:
  Scale(int bits, bool is_float, bool is_signed);
  [[nodiscard]] image::Format float_format() const;

  int bits_;
  bool is_float_;
  std::int64_t lowest_;
  std::int64_t highest_;
};

}  // namespace pixtex::judge
