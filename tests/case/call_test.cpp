#include <cmath>

#include "fixture.h"
#include "pixtex/tokens.h"

namespace pixtex::cases {
namespace {

using Calls = Loading;

std::vector<double> lows_of(const Call& call) {
  std::vector<double> lows;
  for (const auto& range : call.returns.value().values) lows.push_back(range ? range->low : -1);
  return lows;
}

TEST_F(Calls, TakeANumberInEverySpelling) {
  EXPECT_THAT(
      firsts(
          R"j(["glEnable", 3553], ["glEnable", 3553.0], ["glEnable", 3.553e3], ["glEnable", "0xDE1"],
                        ["glEnable", "0X0de1"], ["glEnable", "GL_TEXTURE_2D"], ["glEnable", "texture_2d"],
                        ["glEnable", "gl_Texture_2D"], ["glEnable", "=3550 + 3"], ["glLineWidth", "TEXTURE_2D"])j"),
      Each(GL_TEXTURE_2D));
  EXPECT_THAT(
      firsts(
          R"(["glClear", "GL_COLOR_BUFFER_BIT | depth_buffer_bit"], ["glClear", ["GL_COLOR_BUFFER_BIT", 256]])"),
      Each(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT));
  EXPECT_THAT(firsts(R"(["glEnable", "GL_ALPHA16F"], ["glEnable", "GL_ALPHA16F_ARB"])"),
              Each(GL_ALPHA16F_ARB));
}

TEST_F(Calls, KeepSpecialFloats) {
  EXPECT_THAT(patterns<std::uint32_t>(
                  draw("7, 1", "red", "float",
                       R"(["inf", "-inf", "nan", "-0", -0, "bits:0xFF800001", "0x10"])")),
              ElementsAre(0x7F800000, 0xFF800000, 0x7FC00000, 0x80000000, 0x80000000, 0xFF800001,
                          0x41800000));
  EXPECT_THAT(patterns<std::uint16_t>(draw("5, 1", "red", "half_float",
                                           R"([1, "0x7D01", "bits:0x7D01", "nan", 65519])")),
              ElementsAre(0x3C00, 0x7D01, 0x7D01, 0x7E00, 0x7BFF));
}

TEST_F(Calls, GetAVendorsTokenByEverySpellingInArgumentsAndResults) {
  options_.tokens = {{"color_table_bits", 0x9001}, {"GL_FLOAT", 7}};
  const std::vector<Call> found = calls(R"(["glEnable", "GL_COLOR_TABLE_BITS_SGIX"],
      {"call": ["glGetIntegerv", 1], "returns": ["GL_COLOR_TABLE_BITS"]}, )" +
                                        draw("1, 1", "red", "float", "[1]"));
  EXPECT_EQ(std::get<double>(found[0].arguments[0]), 0x9001);
  EXPECT_THAT(lows_of(found[1]), ElementsAre(0x9001));
  EXPECT_EQ(std::get<double>(found[2].arguments[3]), 7);
  EXPECT_EQ(std::get<Input>(found[2].arguments[4]).bytes->size(), sizeof(float));
  options_.tokens = {{"GL_NO_SUCH_TOKEN", 1}};
  EXPECT_THROW(load(R"(["glFlush"])"), CaseError);
}

TEST_F(Calls, ThatMustFailArePaddedForADriverThatReadsAnyway) {
  const auto failing = [](const std::string& call) {
    return R"({"error": "GL_INVALID_ENUM", "call": )" + call + "}";
  };
  EXPECT_EQ(input(failing(draw("3, 2", "rgb", "GL_DOUBLE", "[0.5]"))).bytes->size(), 3U * 2 * 16);
  EXPECT_EQ(
      input(failing(draw("3, 2", "rgba", "unsigned_short_5_6_5", R"({"noise": 1})"))).bytes->size(),
      3U * 2 * 16);
  EXPECT_EQ(input(failing(draw("-1, 2", "rgb", "float", "null"))).bytes->size(), 2U * 16);
  EXPECT_EQ(input(failing(R"(["glTexParameterfv", 0, 0, []])")).bytes->size(), 16 * sizeof(float));
  EXPECT_EQ(input(failing(draw("1e9, 1e9", "rgb", "float", "[]"))).bytes, nullptr);
  const Output answer = output(failing(R"(["glGetIntegerv", 0])"));
  EXPECT_EQ(answer.size + answer.slack, 16 * sizeof(int));
}

TEST_F(Calls, MayPassNullWhereGlAllowsIt) {
  EXPECT_EQ(input(R"(["glTexImage1D", "texture_1d", 0, 4, 8, 0, "rgba", "float", null])").bytes,
            nullptr);
  EXPECT_EQ(
      input(R"(["glColorTable", "proxy_color_table", "rgba", 8, "rgba", "float", null])").bytes,
      nullptr);
  EXPECT_EQ(input(R"(["glBitmap", 0, 0, 0, 0, 1, 1, null])").bytes, nullptr);
}

TEST_F(Calls, GetOutputsOfTheirExactSize) {
  EXPECT_EQ(output(R"(["glGetBooleanv", "blend"])").size, 1U);
  EXPECT_EQ(output(R"(["glGetDoublev", "color_matrix_sgi"])").size, 16 * sizeof(double));
  EXPECT_EQ(output(R"(["glGenTextures", 3])").size, 3 * sizeof(int));
  EXPECT_EQ(
      output(store("pack_alignment", 8) + R"(["glReadPixels", 0, 0, 1, 2, "rgb", "byte"])").size,
      11U);
  EXPECT_EQ(
      output(
          R"(["glNewList", 1, "compile"], ["glCopyColorTable", "color_table", "rgb", 0, 0, 4], ["glEndList"],
                      ["glCallList", 1], ["glGetColorTable", "color_table", "rgb", "short"])")
          .size,
      4U * 6);
}

TEST_F(Calls, FollowTheClientAttributeStackAndIgnoreStoresThatFail) {
  const std::string rows = draw("1, 2", "red", "byte", R"({"constant": 0})");
  const std::string push =
      R"(["glPushClientAttrib", "client_pixel_store_bit"], )" + store("unpack_alignment", 1);
  EXPECT_EQ(values(push + rows).size(), 2U);
  EXPECT_EQ(values(push + R"(["glPopClientAttrib"], )" + rows).size(), 5U);
  EXPECT_EQ(values(store("unpack_alignment", 3) + store("unpack_skip_rows", -1) + rows).size(), 5U);
}

TEST_F(Calls, ExpectResultsInEveryNaturalForm) {
  for (const std::string form : {"1", "[1]", "true", "\"GL_TRUE\"", "[\"true\"]", "1.0"}) {
    EXPECT_THAT(lows_of(calls(R"({"call": ["glIsEnabled", "blend"], "returns": )" + form + "}")[0]),
                ElementsAre(1));
  }
  const Call bounded = calls(
      R"({"call": ["glGetFloatv", "viewport"], "returns": [0.1, null, {"at_least": 2}], "at_most": [null, null, 3]})")
      [0];
  EXPECT_THAT(lows_of(bounded), ElementsAre(0.1F, -1, 2));
  EXPECT_EQ(bounded.returns->values[2]->high, 3);
}

TEST_F(Calls, ExpectGapsOfThePackStateToStayUnwritten) {
  const std::string read =
      store("pack_alignment", 2) +
      R"({"call": ["glReadPixels", 0, 0, 1, 2, "red", "unsigned_byte"], "returns": )";
  for (const std::string form : {R"({"ramp": "y"})", R"([0, "unwritten", 255])"}) {
    const Call call = calls(read + form + "}").back();
    EXPECT_THAT(lows_of(call), ElementsAre(0, static_cast<int>(kUnwritten), 255));
    EXPECT_TRUE(call.returns->is_pixel_data);
  }
}

TEST_F(Calls, ExpectATextureOfTheSizeOfTheBoundObjectsLevel) {
  const Call call = calls(R"(
      {"each": {"n": [2, 1]}, "steps": [["glBindTexture", "texture_1d", "$n"],
         ["glTexImage1D", "texture_1d", 1, 4, "$n", 0, "red", "float", null]]},
      ["glBindTexture", "texture_1d", 2],
      {"call": ["glGetTexImage", "texture_1d", 1, "red", "float"], "returns": {"ramp": "x"}})")
                        .back();
  EXPECT_THAT(lows_of(call), ElementsAre(0, 1));
}

TEST_F(Calls, BetweenBeginAndEndLeaveTheirErrorsToEnd) {
  const std::vector<Call> found = calls(
      R"(["glBegin", "points"], {"call": ["glFlush"], "error": "invalid_operation"}, ["glEnd"],
      ["glNewList", 1, "compile"], ["glBegin", "points"], ["glEndList"], ["glCallList", 1], ["glEnd"])");
  std::string readable;
  for (const Call& call : found) readable += call.error_is_readable ? 'y' : 'n';
  EXPECT_EQ(readable, "nnyyyyny");
  EXPECT_THAT(found[1].errors, ElementsAre(GL_INVALID_OPERATION));
  EXPECT_THAT(found[2].errors, ElementsAre(GL_INVALID_OPERATION));
}

TEST_F(Calls, LeaveTheirErrorToTheCasesOwnGetError) {
  EXPECT_FALSE(calls(R"(["glEnable", 1], {"call": ["glGetError"], "returns": "invalid_enum"})")[0]
                   .error_is_readable);
}

class PixelChecks : public Loading {
 protected:
  std::pair<model::Rect, std::vector<image::Pixel>> first(const std::string& step) {
    const ImageCheck check = std::get<ImageCheck>(load(step).at(0).build().steps.at(0).action);
    return {check.region, std::get<image::Image>(check.expected).pixels};
  }
};

TEST_F(PixelChecks, CoverAPixelARowOrARectangle) {
  const image::Pixel a{1, 2, 3, 4};
  const image::Pixel b{5, 6, 7, 8};
  using testing::Pair;
  EXPECT_THAT(first(R"({"pixel": [1, 0], "equals": [1, 2, 3, 4]})"),
              Pair(model::Rect{1, 0, 1, 1}, ElementsAre(a)));
  EXPECT_THAT(first(R"({"row": [0, 1], "equals": [1, 2, 3, 4, 5, 6, 7, 8]})"),
              Pair(model::Rect{0, 1, 2, 1}, ElementsAre(a, b)));
  EXPECT_THAT(first(R"({"rect": [1, 0, 1, 2], "equals": [5, 6, 7, 8]})"),
              Pair(model::Rect{1, 0, 1, 2}, ElementsAre(b, b)));
  EXPECT_THAT(
      first(R"({"equals": [[[1, 2, 3, 4], [5, 6, 7, 8]], [[5, 6, 7, 8], [5, 6, 7, 8]]]})").second,
      ElementsAre(a, b, b, b));
}

TEST_F(PixelChecks, AreInTheFramebuffersOwnUnits) {
  format_ = "rgb565";
  for (const std::string color :
       {"[31, 63, 0]", "[31, 63, 0, 255]", R"({"constant": [1, 1, 0]})"}) {
    EXPECT_THAT(first(R"({"equals": )" + color + "}").second, Each(image::Pixel{31, 63, 0, 0}));
  }
  format_ = "s10e5";
  EXPECT_THAT(first(R"({"equals": [1, "-0", "bits:0x7D01", "0x2"]})").second,
              Each(image::Pixel{0x3C00, 0x8000, 0x7D01, 0x4000}));
}

}  // namespace
}  // namespace pixtex::cases
