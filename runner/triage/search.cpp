#include "triage/search.h"

#include "judge/call_check.h"
#include "triage/calls.h"

namespace pixtex::triage {
namespace {

// The judge replays a failing test many times over, which is cheap only up to this much work.
constexpr std::size_t kLargestJudgedWork = 512;

// Whether each call raised the errors, and returned the state, that the test expects.
bool calls_pass(const cases::Test& test, const driver::Observations& observed) {
  for (std::size_t i = 0; i < test.steps.size(); ++i) {
    const cases::Call* call = call_in(test.steps[i]);
    if (call != nullptr && judge::check_call(*call, observed.steps[i], true)) return false;
  }
  return true;
}

}  // namespace

WrongPixel wrong_pixel(const judge::ImageDifference& image, std::size_t index) {
  const auto at = static_cast<int>(index);
  return {image.x + at % image.actual.width, image.y + at / image.actual.width,
          image.expected.pixels[index], image.actual.pixels[index]};
}

Search::Search(const cases::Test& test, const Played& played, std::size_t step,
               const std::optional<WrongPixel>& pixel, const Player& play,
               const judge::Rules& rules, const ReduceOptions& options)
    : heading_(test.heading),
      original_(played),
      first_wrong_pixel_(pixel),
      failing_id_(step),
      play_(play),
      rules_(rules),
      options_(options),
      plays_left_(options.most_plays) {}

std::optional<Trial> Search::prepare(Candidate candidate, Pipeline pipeline) const {
  const std::size_t step = candidate.find(failing_id_);
  if (step == candidate.lines.size()) return std::nullopt;
  std::optional<cases::Test> test = assemble(candidate, heading_);
  if (!test) return std::nullopt;
  ReferenceRun reference = run_on_reference(*test, pipeline);
  if (reference.observed.steps.empty() || !calls_pass(*test, reference.observed)) return {};
  if (best_ && (reference.ambiguities & ~best_->reference.ambiguities).any()) return std::nullopt;
  // A call that is only there to raise an error, or not to, has to go on doing the same.
  if (best_ && reference.observed.steps[step].errors != best_->expected().errors) return {};
  expect_pixels(*test, reference.observed);
  if (options_.is_defined && !options_.is_defined(*test)) return std::nullopt;
  return Trial{std::move(candidate), *std::move(test), std::move(reference), step};
}

bool Search::crashes_alike(const Trial& trial) const {
  const std::optional<Crash>& crash = trial.played.crash;
  const Crash& original = *original_.crash;
  return crash && crash->what == original.what && crash->site == original.site &&
         crash->step == (original.step ? std::optional(trial.step) : std::nullopt);
}

// Whether some pixel is wrong just as one that the judge has already refused.
bool Search::shows_known_pixel(Trial& trial) const {
  const std::optional<WrongPixel>& known = best_ ? best_->wrong_pixel : first_wrong_pixel_;
  const std::vector<driver::Observation>& steps = trial.played.observed.steps;
  if (!known || steps.empty() || !calls_pass(trial.test, trial.played.observed)) return false;
  if (best_ && trial.test.tolerance.absolute != best_->test.tolerance.absolute) return false;
  const model::Rect& region =
      std::get<cases::ImageCheck>(trial.test.steps[trial.step].action).region;
  const std::vector<image::Pixel>& actual = steps[trial.step].image->pixels;
  for (std::size_t i = 0; i < actual.size(); ++i) {
    if (actual[i] != known->actual || trial.expected().image->pixels[i] != known->expected)
      continue;
    const auto at = static_cast<int>(i);
    trial.wrong_pixel = {region.x + at % region.width, region.y + at / region.width,
                         known->expected, known->actual};
    return true;
  }
  return false;
}

Finding Search::judge(Trial& trial) const {
  const judge::Outcome outcome = judge::judge(trial.test, trial.played.observed, rules_);
  if (outcome.status == judge::Status::kPass || outcome.status == judge::Status::kWarn) {
    return Finding::kPass;
  }
  if (original_.crash || outcome.failures.empty() || outcome.failures[0].step != trial.step) {
    return Finding::kOther;
  }
  trial.failure = outcome.failures[0];
  if (const auto& image = trial.failure->difference)
    trial.wrong_pixel = wrong_pixel(*image, image->worst);
  const driver::Observation& now = trial.played.observed.steps[trial.step];
  const driver::Observation& before = original_.observed.steps[failing_id_];
  return now.errors == before.errors && now.overran == before.overran ? Finding::kSameFailure
                                                                      : Finding::kOther;
}

bool Search::confirm() {
  return best_->played.crash || best_->failure || judge(*best_) == Finding::kSameFailure;
}

Finding Search::play(Trial& trial) {
  if (is_exhausted()) return Finding::kOther;
  --plays_left_;
  trial.played = play_(trial.test);
  if (trial.played.crash) {
    if (original_.crash && crashes_alike(trial)) return Finding::kSameFailure;
    // Each further hang would cost a whole timeout.
    if (trial.played.crash->is_hang) plays_left_ /= 4;
    return Finding::kOther;
  }
  if (trial.played.observed == trial.reference.observed) return Finding::kPass;
  if (work_of(trial.test) > kLargestJudgedWork && shows_known_pixel(trial)) {
    return Finding::kSameFailure;
  }
  return judge(trial);
}

bool Search::attempt(std::optional<Trial> trial) {
  if (!trial || play(*trial) != Finding::kSameFailure) return false;
  accept(*std::move(trial));
  return true;
}

bool Search::attempt_with_same_result(Candidate candidate) {
  std::optional<Trial> trial = prepare(std::move(candidate));
  return trial && keeps_result(*trial) && attempt(std::move(trial));
}

}  // namespace pixtex::triage
