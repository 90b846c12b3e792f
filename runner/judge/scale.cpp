#include "judge/scale.h"

#include <algorithm>
#include <cmath>

#include "data/element.h"

namespace pixtex::judge {

using cases::ElementType;

Scale::Scale(int bits, bool is_float, bool is_signed) : bits_(bits), is_float_(is_float) {
  highest_ = (std::int64_t{1} << (is_signed ? bits - 1 : bits)) - 1;
  if (is_float) highest_ = bits == 16 ? 0x7C00 : 0x7F800000;
  lowest_ = is_signed || is_float ? -1 - highest_ : 0;
}

Scale::Scale(image::Format format, std::size_t channel)
    : Scale(image::resolution_of(format).bits[channel], image::resolution_of(format).is_float,
            false) {}

Scale::Scale(ElementType type)
    : Scale(std::min(8 * static_cast<int>(cases::size_of(type)), 32), is_float(type),
            !is_float(type) && range_of(type).low < 0) {}

std::int64_t Scale::position_of(Code code) const {
  if (!is_float_) return code;
  const Code sign = Code{1} << (bits_ - 1);
  return code < sign ? code : sign - 1 - code;
}

Code Scale::code_at(std::int64_t position) const {
  return is_float_ && position < 0 ? (Code{1} << (bits_ - 1)) - 1 - position : position;
}

std::int64_t Scale::moved(std::int64_t position, double amount) const {
  if (amount == 0) return position;
  if (is_float_) return position_of(code_of(number_of(code_at(position)) + amount));
  return code_of(static_cast<double>(position) +
                 std::round(amount * static_cast<double>(highest_)));
}

bool Scale::is_nan(Code code) const {
  return is_float_ && (position_of(code) > highest_ || position_of(code) < lowest_);
}

Code Scale::quieted(Code nan) const { return nan | (bits_ == 16 ? 1 << 9 : 1 << 22); }
Code Scale::canonical_nan() const { return quieted(highest_); }

image::Format Scale::float_format() const {
  return bits_ == 16 ? image::Format::kS10e5 : image::Format::kRgba32f;
}

Code Scale::code_of(double number) const {
  if (std::isnan(number)) return is_float_ ? canonical_nan() : 0;
  if (is_float_) return image::code_of(number, float_format(), 0);
  return static_cast<Code>(
      std::clamp(number, static_cast<double>(lowest_), static_cast<double>(highest_)));
}

double Scale::number_of(Code code) const {
  return is_float_ ? image::value_of(static_cast<std::uint32_t>(code), float_format(), 0)
                   : static_cast<double>(code);
}

}  // namespace pixtex::judge
