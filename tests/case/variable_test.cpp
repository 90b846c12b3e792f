#include "fixture.h"

namespace pixtex::cases {
namespace {

class Variables : public Loading {
 protected:
  static std::vector<std::string> names_of(const std::vector<Entry>& entries) {
    std::vector<std::string> names;
    names.reserve(entries.size());
    for (const Entry& entry : entries) names.push_back(entry.heading().name);
    return names;
  }
};

TEST_F(Variables, NameTestsInTheOrderOfTheMatrix) {
  EXPECT_THAT(
      names_of(load(R"(["glFlush"])", R"("matrix": {"z": ["s10e5"], "a": ["GL_LINEAR", "Nearest"],
                 "n": [2.0], "list": [[1, -0.5]], "label": {"a b,c": {}}},)")),
      ElementsAre("case.s10e5.linear.2.1_-0.5.a_b_c", "case.s10e5.nearest.2.1_-0.5.a_b_c"));
}

TEST_F(Variables, ExcludeCombinationsByValueOrLabel) {
  EXPECT_THAT(
      names_of(load(R"(["glFlush"])",
                    R"("matrix": {"a": ["GL_RED", "GL_GREEN", "GL_BLUE"], "b": {"x": 0, "y": 1}},
                 "exclude": [{"a": ["GL_RED", "green"], "b": "x"}, {"a": "blue", "b": "y"}],)")),
      ElementsAre("case.blue.x", "case.green.y", "case.red.y"));
}

TEST_F(Variables, StandAnywhere) {
  format_ = "$format";
  const cases::Test test = load(R"(["glColor${v.count}f", "...$v.color"])", R"(
      "description": "$format costs $5, ${v}.", "requires": ["$v.needs", "sgix_PIXEL_texture"], "covers": "a.${format}",
      "tolerance": {"ulp": "$ulps.${format}"}, "define": {"ulps": {"rgba16": [1, 2, 3, 4]}, "twice": "=2 * $v.count"},
      "matrix": {"format": ["rgba16"], "v": {"three": {"count": 3, "color": [0, 1, 2], "needs": ["GL_A", "GL_B"]}}},)")
                               .at(0)
                               .build();
  EXPECT_EQ(test.framebuffer.format, image::Format::kRgba16);
  EXPECT_EQ(test.heading.description, "rgba16 costs $5, three.");
  EXPECT_THAT(test.heading.requirements, ElementsAre("GL_A", "GL_B", "GL_SGIX_pixel_texture"));
  EXPECT_THAT(test.heading.covers, ElementsAre("a.rgba16"));
  EXPECT_THAT(test.tolerance.ulp, ElementsAre(1, 2, 3, 4));
  const Call& call = std::get<Call>(test.steps[0].action);
  EXPECT_EQ(call.command->name, "glColor3f");
  EXPECT_EQ(std::get<double>(call.arguments[2]), 2);
}

TEST_F(Variables, DriveLoopsAndConditions) {
  EXPECT_THAT(
      firsts(
          R"({"each": {"i": 2, "j": "$tens"}, "steps": [["glEnable", "=$i + $j"]]},
                        {"each": {"k": ["GL_ONE", 5]}, "steps": [
                          {"if": {"k": "one"}, "steps": [["glEnable", 100]], "else": ["...$more"]}]},
                        {"each": {"none": 0}, "steps": [["glEnable", "$undefined"]]})",
          R"("define": {"tens": [10, 20], "more": [{"each": {"m": [1]}, "steps": [["glEnable", "=$k + $m"]]}]},)"),
      ElementsAre(10, 20, 11, 21, 100, 6));
}

TEST_F(Variables, GiveTheLengthOfAListUnlessTheyAreAnObjectWithThatKey) {
  EXPECT_THAT(firsts(R"(["glEnable", "$list.length"], ["glEnable", "$box.length"],
                        ["glEnable", "=$list.length * $list.1.length"])",
                     R"("define": {"list": [7, [8, 9], 0], "box": {"length": 5}},)"),
              ElementsAre(3, 5, 6));
}

TEST_F(Variables, ReachSetUpFromArgumentsDefaultsOrTheCaller) {
  options_.bundled_cases = folder_.path() / "bundled";
  folder_.write("bundled/_setup/shared.json", R"({"define": {"imported": 4, "caller": 0}})");
  folder_.write("bundled/_setup/near.json", R"({"steps": [["glEnable", 0]]})");
  folder_.write(
      "near.json",
      R"({"parameters": {"given": 0, "default": "=$given + 1", "caller": "$caller"}, "requires": "GL_X",
      "steps": [{"each": {"v": ["$given", "$default", "$caller", "$imported"]},
                 "steps": [["glEnable", "$v"]]}]})");
  const std::string step = R"({"include": "near", "with": {"given": 1}})";
  const std::string keys = R"("import": "shared.json", "define": {"caller": 3, "default": 0},)";
  EXPECT_THAT(firsts(step, keys), ElementsAre(1, 2, 3, 4));
  const cases::Test test = load(step, keys).at(0).build();
  EXPECT_THAT(test.heading.requirements, ElementsAre("GL_X"));
  EXPECT_THAT(to_string(test.steps[0].location),
              testing::EndsWith("/near.json:3: step 1 (v = 1; included from case.json:1)"));
  EXPECT_THAT(to_string(test.steps[4].location), testing::EndsWith("/case.json:1: step 2"));
}

}  // namespace
}  // namespace pixtex::cases
