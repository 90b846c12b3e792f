#include "judge/interval.h"

#include <algorithm>
#include <cstdlib>

namespace pixtex::judge {

Interval Interval::only(Code code, const Scale& scale) {
  Interval allowed;
  allowed.include(code, scale);
  return allowed;
}

Interval Interval::anything(const Scale& scale) {
  Interval allowed = only(scale.code_at(scale.lowest()), scale);
  allowed.include(scale.code_at(scale.highest()), scale);
  allowed.nan_ = scale.canonical_nan();
  allowed.loosen_nan();
  return allowed;
}

void Interval::include(Code code, const Scale& scale) {
  if (!scale.is_nan(code)) {
    low_ = std::min(low_, scale.position_of(code));
    high_ = std::max(high_, scale.position_of(code));
  } else if (!nan_) {
    nan_ = code;
  } else if (scale.quieted(code) != scale.quieted(*nan_)) {
    nan_ = scale.canonical_nan();
  }
}

void Interval::widen(std::uint32_t ulp, double absolute, const Scale& scale) {
  if (!has_numbers()) return;
  low_ = std::max(scale.moved(low_, -absolute) - ulp, scale.lowest());
  high_ = std::min(scale.moved(high_, absolute) + ulp, scale.highest());
}

std::int64_t Interval::distance(Code code, const Scale& scale) const {
  const std::int64_t position = scale.position_of(code);
  if (nan_ && scale.is_nan(code)) {
    const bool is_like = code == scale.quieted(*nan_) || *nan_ == scale.canonical_nan();
    if (code == *nan_ || (nan_is_loose_ && is_like)) return 0;
  }
  if (!has_numbers()) return std::abs(position - scale.position_of(*nan_));
  return std::max({low_ - position, position - high_, std::int64_t{0}});
}

Code Interval::low(const Scale& scale) const { return has_numbers() ? scale.code_at(low_) : *nan_; }
Code Interval::high(const Scale& scale) const {
  return has_numbers() ? scale.code_at(high_) : *nan_;
}

}  // namespace pixtex::judge
