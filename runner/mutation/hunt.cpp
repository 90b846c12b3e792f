#include "mutation/hunt.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "judge/judge.h"
#include "judge/replays.h"
#include "mutation/schedule.h"
#include "triage/faulty_driver.h"
#include "triage/screening.h"

namespace pixtex::mutation {
namespace {

using judge::CombinationSet;

// One test, ready to be tried on many faults.
class Trial {
 public:
  explicit Trial(const cases::Entry& entry)
      : test_(entry.build()), survey_(triage::survey(test_)) {}

  // The readings under which the fault passes: none if it fails. Nothing if it changes nothing.
  std::optional<CombinationSet> try_fault(const faults::Fault& fault) {
    const auto& reached = survey_.reached;
    if (std::find(reached.begin(), reached.end(), &fault) == reached.end()) return std::nullopt;
    if (triage::screen(test_, fault) == survey_.faultless) return std::nullopt;
    CombinationSet readings = readings_of(triage::play(test_, fault));
    if (readings.empty()) check_reference();
    return readings;
  }

  CombinationSet reference_readings() {
    if (!reference_readings_) reference_readings_ = readings_of(replays_.plain(0));
    return *reference_readings_;
  }

 private:
  CombinationSet readings_of(const driver::Observations& observed) {
    const judge::Outcome outcome = judge::judge(replays_, observed, {.exact = false});
    return outcome.status == judge::Status::kSkip ? CombinationSet::all() : outcome.passes_under;
  }

  // A test that fails every driver would catch every fault.
  void check_reference() {
    if (std::exchange(reference_is_checked_, true)) return;
    if (judge::judge(replays_, replays_.plain(0), {}).status != judge::Status::kFail) return;
    throw std::runtime_error(fmt::format(
        "the reference itself fails {}; mend that first, with \"pixtex run --driver reference\"",
        test_.heading.name));
  }

  cases::Test test_;
  triage::Survey survey_;
  judge::Replays replays_{test_};
  std::optional<CombinationSet> reference_readings_;
  bool reference_is_checked_ = false;
};

struct Pursuit {
  Quarry quarry;
  CombinationSet readings = CombinationSet::all();  // under which it has passed every test so far

  void narrow(const cases::Entry& test, const CombinationSet& passing) {
    if (readings.empty()) return;
    readings = readings & passing;
    if (readings.empty()) quarry.mixes_readings = &test;
  }
};

struct Pass {
  std::function<bool(const Pursuit&)> is_open;
  std::function<std::optional<CombinationSet>(Trial&, const faults::Fault&)> attempt;
  std::function<void(Pursuit&, const cases::Entry&, const CombinationSet&)> record;
};

// A batch of tests runs in parallel, and its results are then recorded in order.
void make_pass(const Pass& pass, std::span<const cases::Entry* const> tests,
               std::vector<Pursuit>& pursuits, int jobs) {
  const std::size_t batch_size = 16 * static_cast<std::size_t>(jobs);
  while (!tests.empty() && std::any_of(pursuits.begin(), pursuits.end(), pass.is_open)) {
    const auto batch = tests.first(std::min(batch_size, tests.size()));
    tests = tests.subspan(batch.size());
    std::vector results(batch.size(), std::vector<std::optional<CombinationSet>>(pursuits.size()));
    in_parallel(batch.size(), jobs, [&](std::size_t t) {
      Trial trial(*batch[t]);
      for (std::size_t f = 0; f < pursuits.size(); ++f) {
        if (pass.is_open(pursuits[f]))
          results[t][f] = pass.attempt(trial, *pursuits[f].quarry.fault);
      }
    });
    for (std::size_t t = 0; t < batch.size(); ++t) {
      for (std::size_t f = 0; f < pursuits.size(); ++f) {
        if (results[t][f] && pass.is_open(pursuits[f])) {
          pass.record(pursuits[f], *batch[t], *results[t][f]);
        }
      }
    }
  }
}

Pass failing_pass(std::size_t wanted) {
  return {.is_open = [=](const Pursuit& pursuit) { return pursuit.quarry.failed.size() < wanted; },
          .attempt = &Trial::try_fault,
          .record =
              [](Pursuit& pursuit, const cases::Entry& test, const CombinationSet& readings) {
                if (readings.empty()) return pursuit.quarry.failed.push_back(&test);
                pursuit.narrow(test, readings);
              }};
}

// For a fault that took a second reading somewhere, the tests that it does not change count too.
Pass mixing_pass() {
  return {.is_open =
              [](const Pursuit& pursuit) {
                return pursuit.quarry.survives() && !pursuit.readings.contains(0);
              },
          .attempt =
              [](Trial& trial, const faults::Fault& fault) {
                const auto readings = trial.try_fault(fault);
                return readings ? *readings : trial.reference_readings();
              },
          .record = &Pursuit::narrow};
}

}  // namespace

std::vector<Quarry> hunt(std::span<const faults::Fault* const> faults,
                         const std::vector<cases::Entry>& tests, std::size_t wanted, int jobs) {
  std::vector<Pursuit> pursuits;
  pursuits.reserve(faults.size());
  for (const faults::Fault* fault : faults) pursuits.push_back({{fault}});
  const std::vector<const cases::Entry*> order = likeliest_first(tests);
  const auto large = std::find_if(order.begin(), order.end(), is_large);
  make_pass(failing_pass(wanted), {order.begin(), large}, pursuits, jobs);
  make_pass(failing_pass(1), {large, order.end()}, pursuits, jobs);
  make_pass(mixing_pass(), order, pursuits, jobs);

  std::vector<Quarry> quarries;
  quarries.reserve(pursuits.size());
  for (Pursuit& pursuit : pursuits) quarries.push_back(std::move(pursuit.quarry));
  return quarries;
}

}  // namespace pixtex::mutation
