// Elementary functions made of IEEE's basic operations alone, so that they give the same bits on
// every system, which libm's do not. Each is far more accurate than binary32 needs.
#pragma once

namespace pixtex::model {

// Of radians. Accurate for |x| < 2^20; NaN if x is not finite.
double portable_sin(double x);
double portable_cos(double x);

double portable_log2(double x);
double portable_exp2(double x);

}  // namespace pixtex::model
