#include "judge/judge.h"

#include <pixtex/tokens.h>

#include <algorithm>
#include <map>
#include <utility>

#include "api/token_name.h"
#include "judge/call_check.h"
#include "judge/identical.h"
#include "judge/nearest_readings.h"
#include "judge/pixel_failure.h"
#include "judge/readings.h"

namespace pixtex::judge {
namespace {

constexpr std::size_t kMaxFailures = 3;

bool admits(const PixelCheck& check, const std::vector<Interval>& allowed,
            const std::vector<Code>& actual) {
  for (std::size_t i = 0; i < actual.size(); ++i) {
    if (allowed[i].distance(actual[i], check.scale(i)) != 0) return false;
  }
  return actual.size() == check.size();
}

// Counts the pixels that passed only because more is legal than the expected value.
void count_legal_misses(const PixelCheck& check, const std::vector<Code>& actual,
                        const std::vector<Interval>& expected, const std::vector<bool>& undefined,
                        Outcome& outcome) {
  for (std::size_t i = 0; i < actual.size(); ++i) {
    if (expected[i].distance(actual[i], check.scale(i)) == 0) continue;
    ++(!undefined.empty() && undefined[i] ? outcome.pixels_undefined
                                          : outcome.pixels_in_legal_range);
    i += check.values_per_pixel() - 1 - i % check.values_per_pixel();
  }
}

bool queries_index_map_as_integers(const cases::Call& call) {
  return call.returns && api::has_word("glGetPixelMapuiv glGetPixelMapusv", call.command->name) &&
         std::get<double>(call.arguments[0]) == GL_PIXEL_MAP_I_TO_I;
}

// Converted as a colour, an index of 1 is the largest integer, and a greater one is undefined.
// [core.pixel-map-state]
cases::Call with_converted_indices(cases::Call call) {
  for (auto& entry : call.returns->values) {
    if (entry && entry->high >= 1) entry.reset();
  }
  return call;
}

// Where a second reading makes the reference fail a call's check, its answer is the one expected.
std::optional<std::string> check_call_under(Replays& replays, std::size_t step,
                                            const driver::Observation& observed, bool exact,
                                            Combination readings) {
  const auto& call = std::get<cases::Call>(replays.test().steps[step].action);
  if (leaves_state_to_reference(call)) {
    const std::vector<driver::Observation>& answers = replays.plain(readings).steps;
    if (step >= answers.size()) return "is left to the reference, which cannot play the test";
    return check_call(expecting(call, answers[step]), observed, exact);
  }
  if (readings != 0 && step < replays.plain(readings).steps.size()) {
    const driver::Observation& answer = replays.plain(readings).steps[step];
    if (check_call(call, answer, exact) && !check_call(call, replays.plain(0).steps[step], exact)) {
      if (observed == answer) return std::nullopt;
      return "does not answer as the reference does under these readings";
    }
  }
  if (!exact && replays.freedoms().converted_index_map && queries_index_map_as_integers(call)) {
    return check_call(with_converted_indices(call), observed, exact);
  }
  return check_call(call, observed, exact);
}

// The read of an image check is held to the same rules as a call.
std::optional<std::string> check_read(const driver::Observation& observed) {
  const std::string call = "the check's glReadPixels ";
  if (observed.overran) return call + "wrote to memory that it was not given for writing";
  if (observed.errors.empty()) return std::nullopt;
  const std::string_view name = api::token_name(observed.errors.front(), "ErrorCode");
  return call + "raised " + (name.empty() ? "an unknown error" : std::string(name));
}

// The test under one combination of readings.
Outcome judge_under(Replays& replays, const driver::Observations& observed, bool exact,
                    Combination readings) {
  const cases::Test& test = replays.test();
  Outcome outcome;
  for (std::size_t step = 0; step < test.steps.size() && outcome.failures.size() < kMaxFailures;
       ++step) {
    const driver::Observation& observation = observed.steps[step];
    if (auto problem = std::holds_alternative<cases::Call>(test.steps[step].action)
                           ? check_call_under(replays, step, observation, exact, readings)
                           : check_read(observation)) {
      outcome.failures.push_back(describe_call_failure(test, step, *problem));
      continue;
    }
    if (!checks_pixels(test.steps[step])) continue;
    if (readings == 0 && is_as_stated(replays, step, observation, exact)) continue;

    const PixelCheck check(replays, step);
    const std::vector<Code> actual = check.codes_in(observation);
    const auto expected = exact ? std::vector<Interval>() : check.expected(readings, true);
    if (!exact && admits(check, expected, actual)) continue;
    const auto [allowed, undefined] =
        exact ? LegalPart{check.exact(readings)} : check.legal_around(actual, readings);
    if (!admits(check, allowed, actual)) {
      outcome.failures.push_back(describe_pixel_failure(test, step, check, allowed, observation));
    } else if (!exact) {
      count_legal_misses(check, actual, expected, undefined, outcome);
    }
  }
  return outcome;
}

// The outcome under the goldens' readings, and the combinations within `accepted` that pass.
Outcome judge_under_each(Replays& replays, const driver::Observations& observed, bool exact,
                         Combination accepted) {
  Outcome outcome = judge_under(replays, observed, exact, 0);
  // To show that it fails under the other readings would take many replays. The small tests are
  // enough to find a driver that mixes them.
  if (!exact && outcome.failures.empty() && replays.is_costly()) {
    outcome.passes_under = CombinationSet::all();
    return outcome;
  }
  // Combinations for which the reference gives the same results stand or fall together, except
  // that two second readings widen the legal range itself. A coordinate by value may be imprecise,
  // where one by bit pattern may not. [ruling.keeps-precision] [ruling.exact-coordinate]
  static const Combination kKeepsPrecision = combination_of({.keeps_precision = true});
  static const Combination kByValue = combination_of({.bits_need_sgis = true});
  const Combination wider = exact ? 0 : kKeepsPrecision | kByValue;
  std::map<Combination, bool> judged = {{0, outcome.failures.empty()}};
  bool has_passed = judged[0];
  const auto passes = [&](Combination readings) {
    for (const auto& [other, passed] : judged) {
      if (((passed ? other & ~readings : readings & ~other) & wider) != 0) continue;
      if (other == readings || replays.plain(other) == replays.plain(readings)) return passed;
    }
    const Outcome other = judge_under(replays, observed, exact, readings);
    if (other.failures.empty() && !std::exchange(has_passed, true)) {
      outcome.pixels_in_legal_range = other.pixels_in_legal_range;
      outcome.pixels_undefined = other.pixels_undefined;
    }
    return judged[readings] = other.failures.empty();
  };
  const auto passes_when_widest = [&](Combination c) {
    const Combination by_value = c | (accepted & kByValue & replays.rulings_in_play(c));
    if (replays.plain(by_value) == replays.plain(c)) c = by_value;
    return passes(c | (kKeepsPrecision & replays.rulings_in_play(c)));
  };
  // A wrong driver would cost a legal range under every combination.
  if (!exact && replays.is_costly() && outcome.failures.front().difference &&
      std::ranges::none_of(nearest_combinations(replays, observed, accepted), passes_when_widest)) {
    return outcome;
  }
  const auto rulings_at = [&](Combination readings) {
    return accepted == 0 ? 0 : replays.rulings_in_play(readings);
  };
  outcome.passes_under = find_combinations(accepted | ~kAllRulings, rulings_at, passes);
  return outcome;
}

}  // namespace

Outcome judge(const cases::Test& test, const driver::Observations& observed, const Rules& rules) {
  Replays replays(test, rules.gl_version);
  return judge(replays, observed, rules);
}

Outcome judge(Replays& replays, const driver::Observations& observed, const Rules& rules) {
  if (observed.broken) return {Status::kFail, *observed.broken};
  if (observed.skipped) return skipped_for(*observed.skipped);
  if (observed.steps.size() != replays.test().steps.size())
    return {Status::kFail, "the driver did not play every step"};

  const Combination barred =
      rules.has_both_enables ? 0 : combination_of({.lod_needs_sgix = true, .bits_need_sgis = true});
  Outcome outcome =
      judge_under_each(replays, observed, rules.exact,
                       rules.exact ? combination_of(rules.readings) : kAllRulings & ~barred);
  outcome.status = Status::kFail;
  settle_readings({&outcome, 1});
  return outcome;
}

}  // namespace pixtex::judge
