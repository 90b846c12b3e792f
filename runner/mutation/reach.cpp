#include "mutation/reach.h"

#include <algorithm>
#include <atomic>
#include <optional>

#include "driver/features.h"
#include "parallel/for_each.h"

namespace pixtex::mutation {
namespace {

struct Fit {
  const cases::Entry* test = nullptr;
  std::optional<driver::Skip> skip;
  bool is_costly = false;
};

bool has_much_data(const cases::Test& test) {
  constexpr std::size_t kMostBytes = 400'000;
  std::size_t bytes = 0;
  for (const cases::Step& step : test.steps) {
    const auto* call = std::get_if<cases::Call>(&step.action);
    if (call == nullptr) continue;
    for (const cases::Argument& argument : call->arguments) {
      const auto* input = std::get_if<cases::Input>(&argument);
      if (input != nullptr && input->bytes) bytes += input->bytes->size();
    }
  }
  return bytes > kMostBytes;
}

// Asks one worker.
class Fitter {
 public:
  Fitter(const run::WorkerOptions& options, const run::StopRequest& stop)
      : worker_(options, stop), features_(features_of(worker_.start())) {}

  Fit fit(const cases::Entry& test) {
    // A missing format says more than the float extension that its tests also need.
    const image::Format format = test.framebuffer().format;
    if (!formats_.contains(format)) formats_[format] = skip_of({.framebuffer = {format}});
    if (formats_[format]) return {&test, formats_[format]};
    if (auto unmet = features_.unmet(test.heading())) return {&test, std::move(unmet)};
    const cases::Test built = test.build();
    std::optional<driver::Skip> skip = skip_of(built);
    if (skip && test.smaller() != nullptr) return fit(*test.smaller());
    return {&test, std::move(skip), has_much_data(built)};
  }

 private:
  static driver::Features features_of(const driver::Description& description) {
    return {description.version, description.extensions};
  }

  std::optional<driver::Skip> skip_of(const cases::Test& test) {
    const run::Attempt attempt = worker_.play(test);
    const auto* observed = std::get_if<driver::Observations>(&attempt.outcome);
    return observed != nullptr ? observed->skipped : std::nullopt;
  }

  run::Worker worker_;
  driver::Features features_;
  std::map<image::Format, std::optional<driver::Skip>> formats_;
};

}  // namespace

Reach reach_of(const run::WorkerOptions& driver, const std::vector<cases::Entry>& tests, int jobs) {
  const run::StopRequest stop;
  std::vector<Fit> fits(tests.size());
  std::atomic<std::size_t> next = 0;
  parallel::for_each(jobs, jobs, [&](std::size_t /*job*/) {
    Fitter fitter(driver, stop);
    for (std::size_t i = next++; i < tests.size(); i = next++) fits[i] = fitter.fit(tests[i]);
  });

  Reach reach;
  for (std::size_t i = 0; i < tests.size(); ++i) {
    reach.all.push_back(fits[i].skip ? tests[i] : *fits[i].test);
    if (const auto& skip = fits[i].skip) {
      reach.beyond.push_back(tests[i]);
      reach.reasons[tests[i].heading().name] = to_string(*skip);
    } else if (!fits[i].is_costly) {
      reach.within.push_back(*fits[i].test);
    }
  }
  return reach;
}

Excuses excuse_survivors(std::span<Mutant> mutants, const Reach& reach, int jobs) {
  Excuses excuses;
  if (reach.within.size() == reach.all.size()) return excuses;
  for (const std::vector<cases::Entry>* tests : {&reach.beyond, &reach.all}) {
    std::vector<const faults::Fault*> survivors;
    for (const Mutant& mutant : mutants) {
      if (mutant.survives() && !excuses.contains(mutant.fault)) survivors.push_back(mutant.fault);
    }
    for (const Mutant& found : test_mutants(survivors, *tests, 1, jobs)) {
      if (found.survives()) continue;
      const std::string& test = found.killer().heading().name;
      if (const auto reason = reach.reasons.find(test); reason != reach.reasons.end()) {
        excuses[found.fault] = reason->second + ", for " + test;
      } else if (found.failed.empty()) {
        excuses[found.fault] = "it mixes readings only with tests that the driver skips";
      } else {
        *std::find_if(mutants.begin(), mutants.end(),
                      [&](const Mutant& mutant) { return mutant.fault == found.fault; }) = found;
      }
    }
  }
  return excuses;
}

}  // namespace pixtex::mutation
