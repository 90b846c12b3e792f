#include "mutation/recognition.h"

#include <cmath>

#include "diagnosis/diagnosis.h"
#include "diagnosis/faulty_driver.h"
#include "judge/judge.h"
#include "mutation/schedule.h"
#include "report/suspects.h"
#include "variants/precision.h"

namespace pixtex::mutation {
namespace {

// Rounds the position of a linear filter to the coarsest steps that are legal.
void filter_coarsely(variants::Job& job) {
  job.stages.filter = [inner = job.stages.filter](const model::TexelImage& level,
                                                  model::TextureCoordinates at,
                                                  model::Filter filter, const auto& sampler) {
    for (int axis = 0; filter == model::Filter::kLinear && axis < level.dimensions; ++axis) {
      const double step = variants::kTexelPositionError / level.inner_size(axis);
      at[axis] = std::round(at[axis] / step) * step;
    }
    return inner(level, at, filter, sampler);
  };
}

std::string first_suspect(const Quarry& quarry) {
  std::vector<std::vector<judge::Suspect>> suspects;
  for (const cases::Entry* entry : quarry.failed) {
    const cases::Test test = entry->build();
    const driver::Observations observed = diagnosis::play(test, *quarry.fault, {}, filter_coarsely);
    const judge::Outcome outcome = judge::judge(test, observed, {.exact = false});
    suspects.push_back(diagnosis::diagnose(test, observed, outcome));
  }
  const std::vector<std::span<const judge::Suspect>> lists(suspects.begin(), suspects.end());
  const std::vector<report::RankedSuspect> ranked = report::rank_suspects(lists);
  return ranked.empty() ? "" : ranked.front().suspect.fault;
}

}  // namespace

std::vector<std::string> first_suspects(std::span<const Quarry> quarries, int jobs) {
  std::vector<std::string> names(quarries.size());
  in_parallel(quarries.size(), jobs, [&](std::size_t i) { names[i] = first_suspect(quarries[i]); });
  return names;
}

}  // namespace pixtex::mutation
