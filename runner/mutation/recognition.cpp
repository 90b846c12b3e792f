#include "mutation/recognition.h"

#include <cmath>
#include <map>

#include "judge/judge.h"
#include "judge/replays.h"
#include "parallel/for_each.h"
#include "triage/diagnosis.h"
#include "triage/faulty_driver.h"
#include "triage/suspects.h"
#include "variants/precision.h"

namespace pixtex::mutation {
namespace {

// Rounds the position of a linear filter to the coarsest steps that are legal.
void filter_coarsely(variants::Job& job) {
  job.stages.filter_level = [inner = job.stages.filter_level](
                                const model::TexelImage& level, model::TextureCoordinates at,
                                model::Filter filter, const auto& sampler) {
    for (int axis = 0; filter == model::Filter::kLinear && axis < level.dimensions; ++axis) {
      const double step = variants::kTexelPositionError / level.inner_size(axis);
      at[axis] = std::round(at[axis] / step) * step;
    }
    return inner(level, at, filter, sampler);
  };
}

using SuspectsByFault = std::map<const faults::Fault*, std::vector<judge::Suspect>>;

// Fills in the suspects of each fault that fails the test.
void diagnose_each(const cases::Entry& entry, SuspectsByFault& suspects) {
  const cases::Test test = entry.build();
  judge::Replays replays(test);
  for (auto& [fault, found] : suspects) {
    const driver::Observations observed = triage::play(test, *fault, {}, filter_coarsely);
    found = triage::diagnose(test, observed, judge::judge(replays, observed, {.exact = false}));
  }
}

}  // namespace

std::vector<std::string> first_suspects(std::span<const Mutant> mutants, int jobs) {
  std::map<const cases::Entry*, SuspectsByFault> by_test;
  std::vector<const cases::Entry*> tests;
  for (const Mutant& mutant : mutants) {
    for (const cases::Entry* test : mutant.failed) {
      if (!by_test.contains(test)) tests.push_back(test);
      by_test[test][mutant.fault] = {};
    }
  }
  parallel::for_each(tests.size(), jobs,
                     [&](std::size_t i) { diagnose_each(*tests[i], by_test.at(tests[i])); });

  std::vector<std::string> names;
  for (const Mutant& mutant : mutants) {
    std::vector<std::span<const judge::Suspect>> lists;
    lists.reserve(mutant.failed.size());
    for (const cases::Entry* test : mutant.failed) lists.emplace_back(by_test[test][mutant.fault]);
    const std::vector<triage::RankedSuspect> ranked = triage::rank_suspects(lists);
    names.push_back(ranked.empty() ? "" : ranked.front().suspect.fault);
  }
  return names;
}

}  // namespace pixtex::mutation
