#include "reference/conversion.h"

#include <Imath/half.h>
#include <gtest/gtest.h>

#include "extensions/pixel_texture/rules.h"
#include "reference/wrap.h"

namespace pixtex::reference {
namespace {

TEST(Conversion, EveryCodeAndEveryHalfSurvivesARoundTrip) {
  for (const int bits : {1, 2, 5, 6, 8, 10, 12, 16, 24}) {
    for (std::uint32_t code = 0; code < 1U << bits; code += bits == 24 ? 251 : 1) {
      ASSERT_EQ(encode(decode(code, bits, false), bits, false), code) << bits;
    }
  }
  for (std::uint32_t half = 0; half <= 0xFFFF; ++half)
    ASSERT_EQ(encode(decode(half, 16, true), 16, true), half);
}

TEST(Conversion, RoundsToHalfAsImathDoesAtAndBesideEveryTie) {
  for (std::uint16_t half = 0; half < 0x7C00; ++half) {
    const float low = imath_half_to_float(half);
    ASSERT_EQ(decode(half, 16, true), low);
    const float tie = half == 0x7BFF
                          ? 65520
                          : (low + imath_half_to_float(static_cast<std::uint16_t>(half + 1))) / 2;
    for (const float x : {std::nextafter(tie, 0.0F), tie, -tie, std::nextafter(tie, INFINITY)}) {
      ASSERT_EQ(encode(x, 16, true), imath_float_to_half(x)) << x;
    }
  }
}

TEST(Conversion, ANanStaysOneAsAHalfAndIsZeroInFixedPoint) {
  const auto low_payload = std::bit_cast<float>(0x7F800001U);
  EXPECT_EQ(encode(low_payload, 16, true), 0x7E00U);
  EXPECT_EQ(encode(low_payload, 8, false), 0U);
}

// floor(k * size / (2^m - 1)), in integers.
TEST(BitPatterns, ReachTheirTexelsExactly) {
  DrawState state;
  state.texgen = {.extension = PixelTexture::kSgis,
                  .coordinate_source = CoordinateSource::kBitPattern};
  for (const int bits : {16, 32}) {
    state.transfer.fragment_format = {{bits, bits, bits, bits}, true};
    const std::uint64_t all_ones = (std::uint64_t{1} << bits) - 1;
    for (std::uint64_t i = 0; i <= 0xFFFF; ++i) {
      // With 32 bits, the last pattern before each texel's edge.
      const std::uint64_t k = bits == 16 ? i : i * all_ones / 65536;
      const Color group = all(decode(static_cast<std::uint32_t>(k), bits, true));
      const double s = pixel_texgen(group, group, state).coordinates[0];
      ASSERT_EQ(nearest_texel(s, 65536, Wrap::kRepeat), k * 65536 / all_ones % 65536) << k;
    }
  }
}

}  // namespace
}  // namespace pixtex::reference
