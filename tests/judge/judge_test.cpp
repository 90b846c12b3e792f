#include "judge/judge.h"

#include <gmock/gmock.h>

#include "../scratch_folder.h"
#include "case/suite.h"
#include "driver/bundled.h"
#include "driver/executor.h"
#include "judge/bounds.h"
#include "judge/readings.h"
#include "reference/pipeline.h"

namespace pixtex::judge {
namespace {

using testing::HasSubstr;

constexpr Rules kVendor{.exact = false};

// A case of one pixel, and what the reference makes of it.
struct Trial {
  Trial(const std::string& format, const std::string& tolerance, const std::string& steps) {
    const ScratchFolder folder;
    const auto file = folder.write(
        "trial.json", R"({"format": 1, "framebuffer": {"width": 1, "height": 1, "format": ")" +
                          format + R"("}, "tolerance": )" + tolerance + R"(, "steps": [)" + steps +
                          "]}");
    test = cases::load_suite({file}, {}).at(0).build();
    driver::BundledDriver driver({.make_pipeline = [] { return reference::make_pipeline(); }});
    observed = execute(driver, test);
  }

  // Had the driver given this pixel.
  Outcome given(const image::Pixel& pixel, const Rules& rules = kVendor) {
    observed.steps.back().image->pixels[0] = pixel;
    return judge(test, observed, rules);
  }
  bool passes(const image::Pixel& pixel, const Rules& rules = kVendor) {
    return given(pixel, rules).status == Status::kPass;
  }

  cases::Test test;
  driver::Observations observed;
};

std::string drawn(const std::string& color, const std::string& expected) {
  return R"(["glDrawPixels", 1, 1, "RGBA", "FLOAT", )" + color + R"(], {"equals": )" + expected +
         "}";
}

// The texels' reds are 0, 1, 0.2 and 0.6.
std::string lookup(const std::string& filter, const std::string& enable = "PIXEL_TEX_GEN_SGIX") {
  return R"(["glTexImage1D", "TEXTURE_1D", 0, "RGB16", 4, 0, "RED", "FLOAT", [0, 1, 0.2, 0.6]],
    ["glTexParameteri", "TEXTURE_1D", "TEXTURE_MIN_FILTER", ")" +
         filter + R"("],
    ["glTexParameteri", "TEXTURE_1D", "TEXTURE_MAG_FILTER", ")" +
         filter + R"("],
    ["glTexEnvi", "TEXTURE_ENV", "TEXTURE_ENV_MODE", "REPLACE"],
    ["glEnable", "TEXTURE_1D"], ["glEnable", ")" +
         enable + R"("],)";
}

constexpr std::uint32_t kHalfOne = 0x3C00;

TEST(Judge, EachChannelHasItsOwnTolerance) {
  Trial trial("rgba8", R"({"ulp": [0, 1, 2, 3]})",
              drawn("[0.2, 0.2, 0.2, 0.2]", "[51, 51, 51, 51]"));
  EXPECT_TRUE(trial.passes({51, 50, 53, 48}));
  for (const image::Pixel& pixel :
       {image::Pixel{52, 51, 51, 51}, {51, 53, 51, 51}, {51, 51, 48, 51}, {51, 51, 51, 55}}) {
    EXPECT_FALSE(trial.passes(pixel));
  }
}

TEST(Judge, AFailureGivesThePixelBothValuesAndTheDistance) {
  Trial trial("rgba8", R"({"ulp": 1})", drawn("[0.2, 0, 0, 1]", "[51, 0, 0, 255]"));
  EXPECT_EQ(trial.given({55, 0, 0, 255}).failures.at(0).message,
            "pixel (0, 0) is (55, 0, 0, 255); expected (51, 0, 0, 255), 4 ULP away; "
            "allowed (50, 0, 0, 254) to (52, 1, 1, 255)");
}

TEST(Judge, ExactRulesIgnoreTheTolerance) {
  Trial trial("rgba8", R"({"ulp": 2})", drawn("[0.2, 0, 0, 1]", "[52, 0, 0, 255]"));
  EXPECT_TRUE(trial.passes({51, 0, 0, 255}));
  EXPECT_FALSE(trial.passes({51, 0, 0, 255}, {}));
}

TEST(Judge, ExactRulesWantTheReferencesBitsForAnApproximateValue) {
  Trial trial("rgba8", R"({"ulp": 2})",
              drawn("[0.2, 0, 0, 1]", R"([52, 0, 0, 255], "approximate": true)"));
  EXPECT_TRUE(trial.passes({51, 0, 0, 255}, {}));
  EXPECT_FALSE(trial.passes({52, 0, 0, 255}, {}));
}

TEST(Judge, FloatDistancesCountRepresentableValuesThroughZero) {
  Trial trial("s10e5", R"({"ulp": 2})", drawn("[0, 0, 0, 1]", "[0, 0, 0, 1]"));
  EXPECT_TRUE(trial.passes({0x8001, 0x0002, 0x8000, 0x3BFE}));
  EXPECT_FALSE(trial.passes({0x8002, 0, 0, kHalfOne}));
}

TEST(Judge, NoToleranceLetsANanPassForANumber) {
  Trial trial("s10e5", R"({"ulp": 9})", drawn(R"(["inf", 0, 0, 1])", R"(["inf", 0, 0, 1])"));
  EXPECT_FALSE(trial.passes({0x7C01, 0, 0, kHalfOne}));
  EXPECT_FALSE(trial.passes({0x7C00, 0x7E00, 0, kHalfOne}));
}

TEST(Judge, ASignallingNanMayBeQuietedButNotOtherwiseChanged) {
  Trial trial("s10e5", R"({"ulp": 0})",
              drawn(R"(["bits:0x7FA02000", 0, 0, 1])", R"(["bits:0x7D01", 0, 0, 1])"));
  EXPECT_TRUE(trial.passes({0x7F01, 0, 0, kHalfOne}));
  EXPECT_FALSE(trial.passes({0x7F01, 0, 0, kHalfOne}, {}));
  EXPECT_FALSE(trial.passes({0x7E00, 0, 0, kHalfOne}));
  EXPECT_FALSE(trial.passes({0, 0, 0, kHalfOne}));
}

TEST(Judge, EitherTexelPassesOnlyBesideTheirBoundary) {
  Trial near("s10e5", R"({"ulp": 0})",
             lookup("NEAREST") + drawn("[0.2510, 0, 0, 1]", "[1, 0, 0, 1]"));
  EXPECT_EQ(near.given({0, 0, 0, kHalfOne}).pixels_in_legal_range, 1U);
  EXPECT_TRUE(near.passes({0, 0, 0, kHalfOne}));
  Trial far("s10e5", R"({"ulp": 0})",
            lookup("NEAREST") + drawn("[0.2525, 0, 0, 1]", "[1, 0, 0, 1]"));
  EXPECT_FALSE(far.passes({0, 0, 0, kHalfOne}));
}

TEST(Judge, ANearestLookupByBitPatternGetsNoSlack) {
  const std::string by_bits =
      R"(["glPixelTexGenParameteriSGIS", "COLOR_TO_TEXTURE_COORD_SGIX", "COLOR_BIT_PATTERN_SGIX"],)";
  Trial trial("s10e5", R"({"ulp": 0})",
              lookup("NEAREST") + by_bits + drawn("[2, 0, 0, 1]", "[1, 0, 0, 1]"));
  EXPECT_TRUE(trial.passes({kHalfOne, 0, 0, kHalfOne}));
  EXPECT_FALSE(trial.passes({0, 0, 0, kHalfOne}));
}

TEST(Judge, OnlyADriverWithBothEnablesMayTieBitsToOne) {
  const std::string by_bits =
      R"(["glPixelTexGenParameteriSGIS", "COLOR_TO_TEXTURE_COORD_SGIX", "COLOR_BIT_PATTERN_SGIX"],)";
  Trial trial("s10e5", R"({"ulp": 0})",
              lookup("NEAREST") + by_bits + drawn("[2.125, 0, 0, 1]", "[1, 0, 0, 1]"));
  const image::Pixel by_value{0, 0, 0, kHalfOne};
  EXPECT_EQ(trial.given(by_value).reason, "follows the reading bits-need-sgis");
  EXPECT_EQ(trial.given(by_value, {.exact = false, .has_both_enables = false}).status,
            Status::kFail);
}

TEST(Judge, TheRangeOfALinearLookupReachesThePeakAtATexelsCentre) {
  // 24,512 / 65,535 is 1/256 of a texel short of the second centre, which gives 65,280.5.
  Trial trial("rgba16", R"({"ulp": 1})",
              lookup("LINEAR") + drawn(R"(["=24512 / 65535", 0, 0, 1])", "[65281, 0, 0, 65535]"));
  EXPECT_TRUE(trial.passes({65535, 0, 0, 65535}));
  EXPECT_TRUE(trial.passes({64770, 0, 0, 65535}));
  EXPECT_FALSE(trial.passes({64760, 0, 0, 65535}));
}

TEST(Judge, AnythingPassesWhereTheResultIsUndefined) {
  Trial trial("s10e5", R"({"ulp": 0})",
              lookup("NEAREST", "PIXEL_TEXTURE_SGIS") + drawn("[0.3, 0, 0, 0]", "[0, 0, 0, 0]"));
  EXPECT_EQ(trial.given({0x7D55, 1, 0xFC00, 77}).pixels_undefined, 1U);
  EXPECT_TRUE(trial.passes({0x7D55, 1, 0xFC00, 77}));
  EXPECT_EQ(undefined_fraction(trial.test, trial.test.steps.size() - 1), 1);
}

TEST(Judge, AWrongExpectationFailsARightDriverToo) {
  Trial trial("rgba8", R"({"ulp": 0})",
              lookup("NEAREST") + drawn("[0.4, 0, 0, 1]", "[51, 0, 0, 255]"));
  EXPECT_FALSE(trial.passes({255, 0, 0, 255}));
}

TEST(Judge, ASecondReadingWarnsAVendorAndFailsABundledDriver) {
  Trial trial("rgba8", R"({"ulp": 0})",
              lookup("NEAREST") + drawn("[0.4, 0, 0, 0.6]", "[255, 0, 0, 153]"));
  const Outcome outcome = trial.given({51, 0, 0, 153});
  EXPECT_EQ(outcome.status, Status::kWarn);
  EXPECT_EQ(outcome.reason, "follows the reading sgix-divides-by-q");
  EXPECT_EQ(trial.given({51, 0, 0, 153}, {}).status, Status::kFail);
  EXPECT_EQ(trial.given({51, 0, 0, 153}, {.readings = {.sgix_divides_by_q = true}}).status,
            Status::kWarn);
}

TEST(Judge, ADriverThatMixesReadingsFails) {
  Trial trial("rgba8", R"({"ulp": 0})",
              lookup("NEAREST") + drawn("[0.4, 0, 0, 0.6]", "[255, 0, 0, 153]"));
  const Outcome divided = trial.given({51, 0, 0, 153});
  std::array outcomes = {trial.given({255, 0, 0, 153}), divided, divided};
  EXPECT_THAT(names_in(settle_readings(outcomes)), testing::ElementsAre("sgix-divides-by-q"));
  EXPECT_EQ(outcomes[0].status, Status::kFail);
  EXPECT_THAT(outcomes[0].reason, HasSubstr("mixes readings"));
  EXPECT_EQ(outcomes[1].status, Status::kWarn);
}

TEST(Judge, AMissingAnUnexpectedAndAWrongErrorAllFail) {
  Trial trial(
      "rgba8", R"({"ulp": 0})",
      R"(["glFlush"], {"call": ["glPixelTexGenSGIX", "LUMINANCE"], "error": "INVALID_ENUM"})");
  const auto message = [&](std::size_t step, std::vector<std::uint32_t> errors) {
    driver::Observations observed = trial.observed;
    observed.steps[step].errors = std::move(errors);
    return judge(trial.test, observed, kVendor).failures.at(0).message;
  };
  EXPECT_EQ(message(0, {0x502}), "glFlush() raised GL_INVALID_OPERATION; expected no error");
  EXPECT_EQ(message(1, {}),
            "glPixelTexGenSGIX(GL_LUMINANCE) raised no error; expected GL_INVALID_ENUM");
  EXPECT_THAT(message(1, {0x500, 0x501}), HasSubstr("raised GL_INVALID_ENUM and GL_INVALID_VALUE"));
}

TEST(Judge, ReturnedStateIsComparedElementByElement) {
  Trial trial("rgba8", R"({"ulp": 9})",
              R"({"call": ["glGetFloatv", "CURRENT_COLOR"], "returns": [1, null, 1, 1]})");
  std::vector<double>& returned = trial.observed.steps[0].returned;
  returned = {1.000005, 7, 1, 1};
  EXPECT_EQ(judge(trial.test, trial.observed, kVendor).status, Status::kPass);
  EXPECT_EQ(judge(trial.test, trial.observed, {}).status, Status::kFail);
  returned[3] = NAN;
  EXPECT_THAT(judge(trial.test, trial.observed, kVendor).failures.at(0).message,
              HasSubstr("as element 3"));
}

}  // namespace
}  // namespace pixtex::judge
