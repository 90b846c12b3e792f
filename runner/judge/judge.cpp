#include "judge/judge.h"

#include <algorithm>

#include "judge/call_check.h"
#include "judge/pixel_failure.h"

namespace pixtex::judge {
namespace {

constexpr std::size_t kMaxFailures = 3;

bool checks_pixels(const cases::Step& step) {
  const auto* call = std::get_if<cases::Call>(&step.action);
  return call == nullptr || (call->returns && call->returns->is_pixel_data);
}

bool admits(const PixelCheck& check, const std::vector<Interval>& allowed,
            const std::vector<Code>& actual) {
  for (std::size_t i = 0; i < actual.size(); ++i) {
    if (allowed[i].distance(actual[i], check.scale(i)) != 0) return false;
  }
  return actual.size() == check.size();
}

// Counts the pixels that passed only because more is legal than the expected value.
void count_legal_misses(const PixelCheck& check, const std::vector<Code>& actual,
                        Combination readings, Outcome& outcome) {
  const std::vector<Interval> expected = check.expected(readings, true);
  const std::vector<bool> undefined = check.undefined(readings);
  for (std::size_t i = 0; i < actual.size(); ++i) {
    if (expected[i].distance(actual[i], check.scale(i)) == 0) continue;
    ++(undefined[i] ? outcome.pixels_undefined : outcome.pixels_in_legal_range);
    i += check.values_per_pixel() - 1 - i % check.values_per_pixel();
  }
}

// The test under one combination of readings.
Outcome judge_under(Replays& replays, const driver::Observations& observed, bool exact,
                    Combination readings) {
  const cases::Test& test = replays.test();
  Outcome outcome;
  for (std::size_t step = 0; step < test.steps.size() && outcome.failures.size() < kMaxFailures;
       ++step) {
    const driver::Observation& observation = observed.steps[step];
    if (const auto* call = std::get_if<cases::Call>(&test.steps[step].action)) {
      if (auto problem = check_call(*call, observation, exact)) {
        outcome.failures.push_back({step, test.steps[step].location, *std::move(problem)});
        continue;
      }
    }
    if (!checks_pixels(test.steps[step])) continue;

    const PixelCheck check(replays, step);
    const std::vector<Code> actual = check.codes_in(observation);
    if (!exact && admits(check, check.expected(readings, true), actual)) continue;
    const std::vector<Interval> allowed = exact ? check.exact(readings) : check.legal(readings);
    if (!admits(check, allowed, actual)) {
      outcome.failures.push_back(describe_pixel_failure(test, step, check, allowed, observation));
    } else if (!exact) {
      count_legal_misses(check, actual, readings, outcome);
    }
  }
  return outcome;
}

// Fills in the combinations, within `accepted`, under which the test passes. `outcome` is that
// under the goldens' readings.
void try_readings(Replays& replays, const driver::Observations& observed, bool exact,
                  Combination accepted, Outcome& outcome) {
  const Combination relevant = accepted == 0 ? 0 : replays.relevant_readings();
  outcome.readings = outcome.failures.empty() ? 1 : 0;
  std::vector<Combination> judged = {0};
  for (Combination c = 1; c < kCombinations; ++c) {
    if ((c & ~accepted) != 0) continue;
    const auto same = std::find_if(judged.begin(), judged.end(), [&](Combination other) {
      return other == (c & relevant) || replays.plain(other) == replays.plain(c & relevant);
    });
    if (same != judged.end()) {
      if (contains(outcome.readings, *same)) outcome.readings |= 1U << c;
      continue;
    }
    judged.push_back(c);
    const Outcome other = judge_under(replays, observed, exact, c);
    if (!other.failures.empty()) continue;
    if (outcome.readings == 0) {
      outcome.pixels_in_legal_range = other.pixels_in_legal_range;
      outcome.pixels_undefined = other.pixels_undefined;
    }
    outcome.readings |= 1U << c;
  }
}

}  // namespace

Outcome judge(const cases::Test& test, const driver::Observations& observed, const Rules& rules) {
  Replays replays(test);
  return judge(replays, observed, rules);
}

Outcome judge(Replays& replays, const driver::Observations& observed, const Rules& rules) {
  if (observed.broken) return {Status::kFail, *observed.broken};
  if (observed.skipped) return {Status::kSkip, *observed.skipped};
  if (observed.steps.size() != replays.test().steps.size())
    return {Status::kFail, "the driver did not play every step"};

  Outcome outcome = judge_under(replays, observed, rules.exact, 0);
  try_readings(replays, observed, rules.exact,
               rules.exact ? combination_of(rules.readings) : kCombinations - 1, outcome);
  outcome.status = Status::kFail;
  settle_readings({&outcome, 1});
  return outcome;
}

}  // namespace pixtex::judge
