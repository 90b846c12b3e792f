#include "triage/resemblance.h"

#include <algorithm>
#include <cmath>

#include "judge/call_check.h"
#include "judge/pixel_check.h"
#include "variants/precision.h"

namespace pixtex::triage {
namespace {

using driver::Observation;

// In ULPs, in the worst channel of a pixel.
class Distance {
 public:
  explicit Distance(image::Format format)
      : scales_{{{format, 0}, {format, 1}, {format, 2}, {format, 3}}} {}

  std::int64_t operator()(const image::Pixel& a, const image::Pixel& b) const {
    std::int64_t worst = 0;
    for (std::size_t c = 0; a != b && c < scales_.size(); ++c) {
      worst =
          std::max(worst, std::abs(scales_[c].position_of(a[c]) - scales_[c].position_of(b[c])));
    }
    return worst;
  }

 private:
  std::array<judge::Scale, 4> scales_;
};

bool comes_near_image(const image::Image& faulty, const judge::ImageDifference& difference) {
  const Distance distance(faulty.format);
  std::size_t nearer = 0;
  for (std::size_t i = 0; i < difference.failing.size(); ++i) {
    if (!difference.failing[i]) continue;
    const image::Pixel& actual = difference.actual.pixels[i];
    if (2 * distance(actual, faulty.pixels[i]) <= distance(actual, difference.expected.pixels[i])) {
      ++nearer;
    }
  }
  return 2 * nearer > difference.failing_count;
}

bool gives_same_answer(const Observation& a, const Observation& b) {
  const auto is_close = [](double x, double y) {
    return x == y || std::abs(x - y) <= std::abs(y) * variants::kRelativeError;
  };
  return std::equal(a.returned.begin(), a.returned.end(), b.returned.begin(), b.returned.end(),
                    is_close);
}

// Where the case leaves a choice, the two need not make the same one.
bool call_is_alike(const cases::Call& call, const Observation& faulty,
                   const Observation& observed) {
  if (judge::leaves_state_to_reference(call))
    return faulty.errors == observed.errors && gives_same_answer(faulty, observed);
  const bool faulty_fails = judge::check_call(call, faulty, false).has_value();
  if (faulty_fails != judge::check_call(call, observed, false).has_value()) return false;
  if (!faulty_fails) return true;
  const bool returns_state = call.returns && !call.returns->is_pixel_data;
  return faulty.errors == observed.errors && faulty.overran == observed.overran &&
         (!returns_state || gives_same_answer(faulty, observed));
}

bool pixels_are_alike(judge::Replays& faulty, judge::Combination readings, std::size_t step,
                      const Observation& observed) {
  const judge::PixelCheck check(faulty, step);
  const std::vector<judge::Code> actual = check.codes_in(observed);
  const auto lies_within = [&](const std::vector<judge::Interval>& allowed) {
    for (std::size_t i = 0; i < actual.size(); ++i) {
      if (allowed[i].distance(actual[i], check.scale(i)) != 0) return false;
    }
    return !actual.empty();
  };
  return lies_within(check.near_replay(readings, false)) ||
         lies_within(check.near_replay(readings, true));
}

}  // namespace

bool comes_nearer_at_worst(const driver::Observations& faulty,
                           const driver::Observations& faultless, const judge::Failure& failure) {
  if (std::min(faulty.steps.size(), faultless.steps.size()) <= failure.step) return false;
  const image::Image& actual = failure.difference->actual;
  const std::size_t worst = failure.difference->worst;
  const auto miss = [&](const driver::Observations& run) {
    return Distance(actual.format)(run.steps[failure.step].image->pixels[worst],
                                   actual.pixels[worst]);
  };
  return miss(faulty) < miss(faultless);
}

bool comes_near(const driver::Observations& faulty, const driver::Observations& observed,
                const judge::Outcome& outcome) {
  if (faulty.steps.size() != observed.steps.size()) return false;
  return std::all_of(outcome.failures.begin(), outcome.failures.end(), [&](const auto& failure) {
    const Observation& step = faulty.steps[failure.step];
    return failure.difference ? comes_near_image(*step.image, *failure.difference)
                              : step.errors == observed.steps[failure.step].errors;
  });
}

bool accounts_for(judge::Replays& faulty, judge::Combination readings,
                  const driver::Observations& observed) {
  const std::vector<cases::Step>& steps = faulty.test().steps;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const Observation& replayed = faulty.plain(readings).steps[i];
    if (replayed == observed.steps[i]) continue;
    const auto* call = std::get_if<cases::Call>(&steps[i].action);
    if (call != nullptr && !call_is_alike(*call, replayed, observed.steps[i])) return false;
    const bool has_pixels = call == nullptr || (call->returns && call->returns->is_pixel_data);
    if (has_pixels && !pixels_are_alike(faulty, readings, i, observed.steps[i])) return false;
  }
  return true;
}

std::size_t count_unlike_pixels(const cases::Test& test, const driver::Observations& a,
                                const driver::Observations& b) {
  const Distance distance(test.framebuffer.format);
  const std::int64_t tolerance =
      *std::max_element(test.tolerance.ulp.begin(), test.tolerance.ulp.end());
  std::size_t count = 0;
  for (std::size_t step = 0; step < std::min(a.steps.size(), b.steps.size()); ++step) {
    const auto& first = a.steps[step].image;
    for (std::size_t i = 0; first && i < first->pixels.size(); ++i) {
      if (distance(first->pixels[i], b.steps[step].image->pixels[i]) > tolerance) ++count;
    }
  }
  return count;
}

}  // namespace pixtex::triage
