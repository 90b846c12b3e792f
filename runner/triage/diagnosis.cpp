#include "triage/diagnosis.h"

#include <algorithm>

#include "triage/faulty_driver.h"
#include "triage/resemblance.h"
#include "triage/screening.h"

namespace pixtex::triage {
namespace {

using faults::Fault;

// On the scale of a pixel fault's number of conditions. A fault of the state is narrow if it is
// about single tokens, and broad if it reaches several whole commands, as a wrong default does.
std::size_t narrowness(const Fault& fault) {
  const auto& triggers = fault.triggers;
  if (triggers.empty()) return fault.conditions.size();
  const auto has_token = [](const faults::Trigger& trigger) { return trigger.token != 0; };
  if (std::all_of(triggers.begin(), triggers.end(), has_token)) return 3;
  return triggers.size() == 1 ? 2 : 0;
}

class FaultMatcher {
 public:
  FaultMatcher(const cases::Test& test, const driver::Observations& observed,
               const judge::Outcome& outcome)
      : test_(test), observed_(observed), outcome_(outcome) {}

  [[nodiscard]] std::vector<judge::Suspect> suspects(std::span<const Fault* const> faults,
                                                     judge::Combination readings,
                                                     const driver::Observations& faultless) const {
    std::vector<judge::Suspect> found;
    for (const Fault* fault : faults) {
      if (passes_screening(*fault, judge::readings_of(readings), faultless) &&
          is_confirmed(*fault, readings)) {
        found.push_back({std::string(fault->name), std::string(fault->behaviour)});
      }
    }
    return found;
  }

 private:
  // Most faults are ruled out by the worst pixel alone, which costs far less to draw than all.
  [[nodiscard]] bool passes_screening(const Fault& fault, const model::Readings& readings,
                                      const driver::Observations& faultless) const {
    const judge::Failure& first = outcome_.failures.front();
    if (const auto& difference = first.difference) {
      const int worst = static_cast<int>(difference->worst);
      const int width = difference->expected.width;
      const std::array worst_pixel = {difference->x + worst % width, difference->y + worst / width};
      if (!comes_nearer_at_worst(screen(test_, fault, readings, worst_pixel), faultless, first))
        return false;
    }
    const driver::Observations played = screen(test_, fault, readings);
    return played != faultless && comes_near(played, observed_, outcome_);
  }

  [[nodiscard]] bool is_confirmed(const Fault& fault, judge::Combination readings) const {
    judge::Replays faulty(test_, [&](judge::Combination c, const variants::Alteration& also) {
      return play(test_, fault, judge::readings_of(c), also);
    });
    return accounts_for(faulty, readings, observed_);
  }

  const cases::Test& test_;
  const driver::Observations& observed_;
  const judge::Outcome& outcome_;
};

// The second readings that bring the test's pixels nearer to the driver's. A fault may hide that,
// so this is followed by the same with each other one that is no worse.
std::vector<judge::Combination> likely_readings(const cases::Test& test,
                                                const driver::Observations& faultless,
                                                const driver::Observations& observed) {
  judge::Combination best = 0;
  driver::Observations at_best = faultless;
  std::vector<judge::Combination> undecided;
  for (const judge::Combination reading : judge::each_ruling(judge::kAllRulings)) {
    driver::Observations played = screen(test, {}, judge::readings_of(best | reading));
    if (count_unlike_pixels(test, played, at_best) == 0) continue;
    const std::size_t misses = count_unlike_pixels(test, played, observed);
    const std::size_t misses_at_best = count_unlike_pixels(test, at_best, observed);
    if (misses == misses_at_best) undecided.push_back(reading);
    if (misses >= misses_at_best) continue;
    best |= reading;
    at_best = std::move(played);
  }
  for (judge::Combination& readings : undecided) readings |= best;
  if (best != 0) undecided.insert(undecided.begin(), best);
  return undecided;
}

}  // namespace

std::vector<judge::Suspect> diagnose(const cases::Test& test, const driver::Observations& observed,
                                     const judge::Outcome& outcome) {
  if (outcome.status != judge::Status::kFail || outcome.failures.empty()) return {};
  auto [faultless, faults] = survey(test);
  // Then it is the case or its golden that is wrong.
  if (faultless == observed) return {};
  std::stable_sort(faults.begin(), faults.end(),
                   [](const Fault* a, const Fault* b) { return narrowness(*a) > narrowness(*b); });

  const FaultMatcher matcher(test, observed, outcome);
  std::vector<judge::Suspect> suspects = matcher.suspects(faults, 0, faultless);
  if (!suspects.empty()) return suspects;
  for (const judge::Combination readings : likely_readings(test, faultless, observed)) {
    suspects = matcher.suspects(faults, readings, screen(test, {}, judge::readings_of(readings)));
    if (!suspects.empty()) break;
  }
  return suspects;
}

bool would_fail(std::string_view fault, const cases::Test& test, const judge::Rules& rules) {
  const driver::Observations faulty = screen(test, *faults::find_fault(fault));
  return faulty != screen(test, {}) &&
         judge::judge(test, faulty, rules).status == judge::Status::kFail;
}

}  // namespace pixtex::triage
