#include "model/portable_math.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace pixtex::model {
namespace {

constexpr double kNan = std::numeric_limits<double>::quiet_NaN();

// The Taylor series of cos (from the power 0) or of sin(x) / x (from the power 1), for |x| <= 1.
double alternating_series(double x, int first_power) {
  double sum = 1;
  for (int power = first_power + 20; power > first_power; power -= 2) {
    sum = 1 - sum * x * x / (power * (power - 1));
  }
  return sum;
}

// sin(x + quarter_turns * pi / 2).
double shifted_sin(double x, int quarter_turns) {
  if (!std::isfinite(x)) return kNan;
  if (std::abs(x) > 0x1p20) x = std::fmod(x, 2 * std::numbers::pi);
  // The first part of pi / 2 is short enough for its product with `turns` to be exact.
  constexpr double kHalfPiHigh = 0x1.921fb544p0;
  constexpr double kHalfPiLow = 0x1.0b4611a626331p-34;
  const double turns = std::floor(x / kHalfPiHigh + 0.5);
  const double rest = (x - turns * kHalfPiHigh) - turns * kHalfPiLow;
  const int quadrant = (static_cast<int>(turns) + quarter_turns) & 3;
  const double value =
      quadrant % 2 == 0 ? rest * alternating_series(rest, 1) : alternating_series(rest, 0);
  return quadrant < 2 ? value : -value;
}

}  // namespace

double portable_sin(double x) { return x == 0 ? x : shifted_sin(x, 0); }
double portable_cos(double x) { return shifted_sin(x, 1); }

double portable_log2(double x) {
  if (x == 0) return -std::numeric_limits<double>::infinity();
  if (std::isnan(x) || x < 0) return kNan;
  if (std::isinf(x)) return x;
  int exponent = 0;
  std::frexp(x / std::numbers::sqrt2, &exponent);
  const double mantissa = std::ldexp(x, -exponent);  // between sqrt(1/2) and sqrt(2)
  // ln(m) = 2 atanh((m - 1) / (m + 1))
  const double z = (mantissa - 1) / (mantissa + 1);
  double sum = 0;
  for (int power = 25; power > 0; power -= 2) sum = sum * z * z + 1.0 / power;
  return exponent + 2 * z * sum * std::numbers::log2e;
}

double portable_exp2(double x) {
  if (std::isnan(x)) return kNan;
  x = std::clamp(x, -2000.0, 2000.0);
  const double whole = std::floor(x + 0.5);
  const double y = (x - whole) * std::numbers::ln2;
  double sum = 1;
  for (int power = 18; power > 0 && y != 0; --power) sum = 1 + sum * y / power;
  return std::ldexp(sum, static_cast<int>(whole));
}

}  // namespace pixtex::model
