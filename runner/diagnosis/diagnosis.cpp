#include "diagnosis/diagnosis.h"

#include <algorithm>

#include "diagnosis/faulty_driver.h"
#include "diagnosis/resemblance.h"

namespace pixtex::diagnosis {
namespace {

using faults::Fault;

// A fault of the state counts as one of the pixels with two conditions, or with three if it is
// about single tokens.
std::size_t narrowness(const Fault& fault) {
  if (fault.triggers.empty()) return fault.conditions.size();
  return fault.triggers.front().token != 0 ? 3 : 2;
}

// The readings under which the reference comes nearest to the driver.
judge::Combination likeliest_readings(judge::Replays& reference,
                                      const driver::Observations& observed) {
  const judge::Combination relevant = reference.relevant_readings();
  const auto misses = [&](judge::Combination readings) {
    return count_unlike_pixels(reference.test(), reference.plain(readings), observed);
  };
  judge::Combination best = 0;
  for (judge::Combination reading = 1; reading < judge::kCombinations; reading <<= 1) {
    if ((reading & relevant) != 0 && misses(best | reading) < misses(best)) best |= reading;
  }
  return best;
}

}  // namespace

std::vector<judge::Suspect> diagnose(const cases::Test& test, const driver::Observations& observed,
                                     const judge::Outcome& outcome) {
  if (outcome.status != judge::Status::kFail || outcome.failures.empty()) return {};
  Survey surveyed = survey(test);
  // Then it is the case or its golden that is wrong.
  if (surveyed.reference == observed) return {};
  std::stable_sort(surveyed.reached.begin(), surveyed.reached.end(),
                   [](const Fault* a, const Fault* b) { return narrowness(*a) > narrowness(*b); });

  std::vector<judge::Suspect> suspects;
  const auto try_faults = [&](judge::Combination readings, const driver::Observations& faultless) {
    for (const Fault* fault : surveyed.reached) {
      judge::Replays faulty(test, [&](judge::Combination c, const variants::Alteration& also) {
        return play(test, *fault, judge::readings_of(c), also);
      });
      const driver::Observations& played = faulty.plain(readings);
      if (played != faultless && comes_near(played, observed, outcome) &&
          accounts_for(faulty, readings, observed)) {
        suspects.push_back({std::string(fault->name), std::string(fault->behaviour)});
      }
    }
  };
  try_faults(0, surveyed.reference);
  if (!suspects.empty()) return suspects;

  judge::Replays reference(test);
  const judge::Combination readings = likeliest_readings(reference, observed);
  if (readings != 0) try_faults(readings, reference.plain(readings));
  return suspects;
}

}  // namespace pixtex::diagnosis
