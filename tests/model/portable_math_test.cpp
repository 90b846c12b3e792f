#include "model/portable_math.h"

#include <gtest/gtest.h>

#include <cmath>

namespace pixtex::model {
namespace {

TEST(PortableMath, AgreesWithLibmOverTheRangeOfHalfFloats) {
  double x = 1e-8;
  while (x < 65504) {
    EXPECT_NEAR(portable_sin(x), std::sin(x), 1e-14) << x;
    EXPECT_NEAR(portable_cos(-x), std::cos(x), 1e-14) << x;
    EXPECT_NEAR(portable_log2(x), std::log2(x), 1e-13) << x;
    EXPECT_NEAR(portable_exp2(std::log2(x)) / x, 1, 1e-13) << x;
    x *= 1.01;
  }
}

TEST(PortableMath, IsExactAtPowersOfTwo) {
  for (int power = -20; power <= 20; ++power) {
    EXPECT_EQ(portable_log2(std::ldexp(1, power)), power);
    EXPECT_EQ(portable_exp2(power), std::ldexp(1, power));
  }
}

TEST(PortableMath, GivesNanOutsideItsDomain) {
  EXPECT_TRUE(std::isnan(portable_cos(INFINITY)));
  EXPECT_TRUE(std::isnan(portable_log2(-1)));
}

}  // namespace
}  // namespace pixtex::model
