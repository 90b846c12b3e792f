#include "fuzz/search.h"

#include <gtest/gtest.h>

#include <fstream>

#include "case/suite.h"
#include "fuzz/mismatch_case.h"
#include "fuzz/play.h"
#include "judge/judge.h"
#include "listing/case_file.h"
#include "variants/altered_pipeline.h"

namespace pixtex::fuzz {
namespace {

using model::Color;

Candidate planted(const variants::Alteration& fault) {
  return {"planted", [=](const Script&) { return variants::make_altered_pipeline(fault); }};
}

void bias_before_scale(variants::Job& job) {
  job.stages.texture_scale_bias = [](Color texel, model::ScaleBias state, const auto&... rest) {
    state.bias = reference::operator*(state.bias, state.scale);
    return reference::texture_scale_bias(texel, state, rest...);
  };
}

cases::Test written_and_loaded(const cases::Test& written) {
  const std::filesystem::path file =
      testing::TempDir() + testing::UnitTest::GetInstance()->current_test_info()->name() + ".json";
  std::ofstream(file) << listing::case_file(written);
  cases::Test test = cases::load_suite({file}, {}).at(0).build();
  std::filesystem::remove(file);
  return test;
}

judge::Status status_of(const Script& script, const cases::Test& test, const Candidate& candidate) {
  return judge::judge(test, play(script, test, candidate), {}).status;
}

TEST(Fuzz, FindsAPlantedFaultAndShrinksItToACaseThatShowsIt) {
  const Candidate faulty = planted(bias_before_scale);
  const auto mismatch = find_mismatch({faulty}, {.seed = 1, .count = 5000});
  ASSERT_TRUE(mismatch);
  const Script script = with_fewest_conditions(mismatch->script, faulty);
  EXPECT_EQ(script.size_factor, 1);
  const cases::Test test = written_and_loaded(reduce_mismatch(script, faulty));
  // A texture, its filter and its enable; a scale, a bias, a draw and a check; and little else.
  EXPECT_LE(test.steps.size(), 15U) << listing::case_file(test);
  EXPECT_GT(mismatch->script.lines.size(), 2 * test.steps.size());
  EXPECT_EQ(status_of(script, test, faulty), judge::Status::kFail);
  EXPECT_EQ(status_of(script, test, planted([](auto&) {})), judge::Status::kPass);
}

TEST(Fuzz, FindsACacheThatMissesAChangeOfTexels) {
  const Candidate stale{
      "stale", [](const Script&) {
        using Image = std::shared_ptr<const model::TexelImage>;
        return variants::make_altered_pipeline([cache = std::map<Image, Image>()](
                                                   variants::Job& job) mutable {
          if (!job.state.texture) return;
          Image& level = job.state.texture->levels[0];
          level = cache.emplace(level, std::make_shared<model::TexelImage>(*level)).first->second;
        });
      }};
  EXPECT_TRUE(find_mismatch({stale}, {.seed = 1, .count = 5000}));
}

TEST(Fuzz, TheResultDoesNotDependOnTheNumberOfJobs) {
  const std::vector faulty = {planted(bias_before_scale)};
  const auto alone = find_mismatch(faulty, {.seed = 2, .count = 5000, .jobs = 1});
  const auto together = find_mismatch(faulty, {.seed = 2, .count = 5000, .jobs = 3});
  ASSERT_TRUE(alone && together);
  EXPECT_EQ(alone->iteration, together->iteration);
}

TEST(Fuzz, AScriptWrittenAsACasePassesOnTheReference) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Script script = random_script(seed * 0x9E3779B97F4A7C15);
    ASSERT_EQ(status_of(script, written_and_loaded(with_results(script)), planted([](auto&) {})),
              judge::Status::kPass)
        << seed;
  }
}

}  // namespace
}  // namespace pixtex::fuzz
