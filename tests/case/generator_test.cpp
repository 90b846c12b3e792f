#include <algorithm>
#include <cmath>
#include <set>

#include "fixture.h"
#include "image/image_file.h"

namespace pixtex::cases {
namespace {

class Generators : public Loading {
 protected:
  std::vector<double> reds(const std::string& size, const std::string& generator) {
    return values(draw(size, "red", "float", generator));
  }
  std::set<double> noise_values(const std::string& options) {
    const std::vector<double> all = reds("999, 1", R"({"noise": {)" + options + "}}");
    return {all.begin(), all.end()};
  }
};

TEST_F(Generators, EncodeForTheCallsFormatAndType) {
  const std::string color = R"({"constant": [1, 0.5, 0, 0.25]})";
  EXPECT_THAT(values(draw("1, 1", "bgra", "unsigned_byte", color)), ElementsAre(0, 128, 255, 64));
  EXPECT_THAT(values(draw("1, 1", "luminance_alpha", "unsigned_int", color)),
              ElementsAre(0xFFFFFFFF, 0x40000000));
  EXPECT_THAT(values(draw("1, 1", "rgb", "byte", R"({"constant": [2, -1, 0.5]})")),
              ElementsAre(127, -128, 63));
  EXPECT_THAT(values(draw("1, 1", "rgb", "unsigned_short_5_6_5", color)),
              ElementsAre(31 << 11 | 32 << 5));
  EXPECT_THAT(values(draw("1, 1", "bgra", "unsigned_int_2_10_10_10_rev", color)),
              ElementsAre(1 << 30 | 1023 << 20 | 512 << 10));
  EXPECT_THAT(values(draw("1, 1", "depth_component", "unsigned_short", color)), ElementsAre(65535));
  EXPECT_THAT(values(draw("2, 1", "color_index", "short", R"({"pixels": [7, -3]})")),
              ElementsAre(7, -3));
  EXPECT_THAT(values(draw("1, 1", "red", "half_float", R"({"constant": 15360, "units": "codes"})")),
              ElementsAre(1));
}

TEST_F(Generators, FollowTheUnpackStateAndPutJunkInTheGaps) {
  const std::string state = store("unpack_row_length", 2) + store("unpack_skip_pixels", 1) +
                            store("unpack_swap_bytes", 1);
  const auto is_junk = AllOf(testing::Ne(0), testing::Ne(0xFFFF));
  EXPECT_THAT(
      values(state + draw("1, 2", "red", "unsigned_short", R"({"patterns": {"start": "0x1234"}})")),
      ElementsAre(is_junk, 0x3412, is_junk, 0x3512));
}

TEST_F(Generators, MakeBitmapsInEitherBitOrder) {
  const std::string bitmap = R"(["glBitmap", 8, 1, 0, 0, 0, 0, {"expression": "x < 3"}])";
  EXPECT_THAT(values(bitmap), ElementsAre(0b1110'0000));
  EXPECT_THAT(values(store("unpack_lsb_first", 1) + bitmap), ElementsAre(0b0000'0111));
}

TEST_F(Generators, MakeMapsThatNoUnpackStateTouches) {
  EXPECT_THAT(values(store("unpack_skip_pixels", 3) +
                     R"(["glPixelMapusv", "pixel_map_r_to_r", 2, {"ramp": "x"}])"),
              ElementsAre(0, 65535));
  EXPECT_THAT(values(R"(["glPixelMapuiv", "pixel_map_i_to_i", 2, {"expression": "5 + i"}])"),
              ElementsAre(5, 6));
}

TEST_F(Generators, RampAlongAnAxis) {
  EXPECT_THAT(reds("3, 2", R"({"ramp": {"from": 2, "to": -2}})"), ElementsAre(2, 0, -2, 2, 0, -2));
  EXPECT_THAT(reds("2, 2", R"({"ramp": {"axis": "i", "centres": true}})"),
              ElementsAre(0.125, 0.375, 0.625, 0.875));
}

// Goldens depend on these. They were worked out apart, from the definition of SplitMix64.
TEST_F(Generators, NoiseNeverChanges) {
  EXPECT_THAT(values(draw("1, 1", "rgb", "unsigned_short", R"({"noise": 0})")),
              ElementsAre(57888, 28280, 1732));
  EXPECT_NE(reds("4, 1", R"({"noise": 1})"), reds("4, 1", R"({"noise": 2})"));
}

TEST_F(Generators, NoiseSnapsToLevelsCentresOrInteriors) {
  EXPECT_THAT(noise_values(R"("levels": 3, "min": -1)"), ElementsAre(-1, 0, 1));
  EXPECT_THAT(noise_values(R"("centres": 4, "min": -0.25, "max": 0.5)"),
              ElementsAre(-0.125, 0.125, 0.375));
  const std::set<double> inside = noise_values(R"("interiors": 2)");
  EXPECT_GT(inside.size(), 900U);
  EXPECT_THAT(inside, Each(AnyOf(DoubleNear(0.25, 0.125), DoubleNear(0.75, 0.125))));
}

TEST_F(Generators, GiveEveryHalfPatternAndFunctionsOfIt) {
  const std::vector<double> all =
      patterns<std::uint16_t>(draw("256, 256", "red", "half_float", R"({"patterns": {}})"));
  const std::vector<double> cosines = reds("65536, 1", R"({"half": "cos"})");
  for (std::uint32_t i = 0; i < 65536; ++i) {
    ASSERT_EQ(all[i], i);
    ASSERT_THAT(cosines[i],
                testing::NanSensitiveDoubleNear(std::cos(from_bits(i, ElementType::kHalf)), 1e-7));
  }
}

TEST_F(Generators, IdentityFollowsTheAxesOfItsCallOrOfItsCube) {
  EXPECT_THAT(
      values(
          R"(["glTexImage3D", "texture_3d", 0, 4, 2, 1, 2, 0, "rgba", "float", {"identity": {}}])"),
      ElementsAre(0, 0, 0, 1, 1, 0, 0, 1, 0, 0, 1, 1, 1, 0, 1, 1));
  EXPECT_THAT(
      values(draw("4, 1", "green", "float", R"({"identity": {"size": [2, 2], "centres": true}})")),
      ElementsAre(0.25, 0.25, 0.75, 0.75));
}

TEST_F(Generators, CombineByChannel) {
  EXPECT_THAT(
      values(draw("2, 1", "rgba", "float", R"({"channels": [{"ramp": "x"}, "width + c", 7]})")),
      ElementsAre(0, 3, 7, 1, 1, 3, 7, 1));
}

TEST_F(Generators, ReadAnImageFileBesideTheCase) {
  folder_.write("a.png",
                image::encode({image::Format::kRgba8, 1, 2, {{1, 0, 0, 0}, {2, 0, 0, 0}}}));
  folder_.write("a.exr", image::encode({image::Format::kS10e5, 1, 1, {{0x7D01, 0, 0, 0}}}));
  EXPECT_THAT(values(draw("1, 2", "luminance_alpha", "unsigned_short", R"({"image": "a.png"})")),
              ElementsAre(257, 0, 514, 0));
  EXPECT_THAT(patterns<std::uint16_t>(draw("1, 1", "red", "half_float", R"({"image": "a.exr"})")),
              ElementsAre(0x7D01));
}

TEST_F(Generators, ExpressionsFollowC) {
  const std::vector<std::pair<std::string, double>> sums = {
      {"1 + 2 * 3 - 4 / 8", 6.5},
      {"8 - 2 - 1", 5},
      {"-7 % 4", 1},
      {"1 << 2 + 1", 8},
      {"-5 >> 1", -3},
      {"0x1e + 1 & 6 | 8 ^ 1", 15},
      {"1 < 2 == 2 >= 3", 0},
      {"!0 && (0 || 2)", 1},
      {"0 ? 1 : 0 ? 2 : 3", 3},
      {"round(2.5) + floor(-.5) + ceil(.5) + fract(1.25)", 2.25},
      {"pow(-2, 3) + pow(2, -1) + pow(4, .5)", -5.5},
      {"clamp(5, 0, 2) + mix(2, 4, .25) + min(1, 2) * max(3, 4)", 8.5},
      {"half(0x3800) + abs(-1) + sqrt(4)", 3.5},
      {"exp2(3) + log2(8) + sin(pi / 2) + isnan(nan) + isinf(1 / 0)", 14}};
  for (const auto& [text, value] : sums) {
    EXPECT_THAT(reds("1, 1", R"({"expression": ")" + text + "\"}"), ElementsAre(value)) << text;
  }
  EXPECT_THAT(patterns<std::uint32_t>(
                  draw("2, 1", "red", "float", R"j({"expression": "x ? 0 / 0 : -(0 / 0)"})j")),
              Each(0x7FC00000));
}

}  // namespace
}  // namespace pixtex::cases
