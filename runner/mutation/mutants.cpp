#include "mutation/mutants.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "judge/judge.h"
#include "judge/replays.h"
#include "mutation/schedule.h"
#include "parallel/for_each.h"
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

struct MutantUnderTest {
  Mutant mutant;
  CombinationSet readings = CombinationSet::all();  // under which it has passed every test so far

  void narrow(const cases::Entry& test, const CombinationSet& passing) {
    if (readings.empty()) return;
    readings = readings & passing;
    if (readings.empty()) mutant.mixes_readings = &test;
  }
};

struct Pass {
  std::function<bool(const MutantUnderTest&)> is_open;
  std::function<std::optional<CombinationSet>(Trial&, const faults::Fault&)> attempt;
  std::function<void(MutantUnderTest&, const cases::Entry&, const CombinationSet&)> record;
};

// A batch of tests runs in parallel, and its results are then recorded in order.
void make_pass(const Pass& pass, std::span<const cases::Entry* const> tests,
               std::vector<MutantUnderTest>& under_test, int jobs) {
  const std::size_t batch_size = 16 * static_cast<std::size_t>(jobs);
  while (!tests.empty() && std::any_of(under_test.begin(), under_test.end(), pass.is_open)) {
    const auto batch = tests.first(std::min(batch_size, tests.size()));
    tests = tests.subspan(batch.size());
    std::vector results(batch.size(),
                        std::vector<std::optional<CombinationSet>>(under_test.size()));
    parallel::for_each(batch.size(), jobs, [&](std::size_t t) {
      Trial trial(*batch[t]);
      for (std::size_t f = 0; f < under_test.size(); ++f) {
        if (pass.is_open(under_test[f]))
          results[t][f] = pass.attempt(trial, *under_test[f].mutant.fault);
      }
    });
    for (std::size_t t = 0; t < batch.size(); ++t) {
      for (std::size_t f = 0; f < under_test.size(); ++f) {
        if (results[t][f] && pass.is_open(under_test[f])) {
          pass.record(under_test[f], *batch[t], *results[t][f]);
        }
      }
    }
  }
}

Pass failing_pass(std::size_t wanted) {
  return {
      .is_open =
          [=](const MutantUnderTest& tested) { return tested.mutant.failed.size() < wanted; },
      .attempt = &Trial::try_fault,
      .record =
          [](MutantUnderTest& tested, const cases::Entry& test, const CombinationSet& readings) {
            if (readings.empty()) return tested.mutant.failed.push_back(&test);
            tested.narrow(test, readings);
          }};
}

// For a fault that took a second reading somewhere, the tests that it does not change count too.
Pass mixing_pass() {
  return {.is_open =
              [](const MutantUnderTest& tested) {
                return tested.mutant.survives() && !tested.readings.contains(0);
              },
          .attempt =
              [](Trial& trial, const faults::Fault& fault) {
                const auto readings = trial.try_fault(fault);
                return readings ? *readings : trial.reference_readings();
              },
          .record = &MutantUnderTest::narrow};
}

}  // namespace

std::vector<Mutant> test_mutants(std::span<const faults::Fault* const> faults,
                                 const std::vector<cases::Entry>& tests, std::size_t wanted,
                                 int jobs) {
  std::vector<MutantUnderTest> under_test;
  under_test.reserve(faults.size());
  for (const faults::Fault* fault : faults) under_test.push_back({{fault}});
  const std::vector<const cases::Entry*> order = likeliest_first(tests);
  const auto large = std::find_if(order.begin(), order.end(), is_large);
  make_pass(failing_pass(wanted), {order.begin(), large}, under_test, jobs);
  make_pass(failing_pass(1), {large, order.end()}, under_test, jobs);
  make_pass(mixing_pass(), order, under_test, jobs);

  std::vector<Mutant> mutants;
  mutants.reserve(under_test.size());
  for (MutantUnderTest& tested : under_test) mutants.push_back(std::move(tested.mutant));
  return mutants;
}

}  // namespace pixtex::mutation
