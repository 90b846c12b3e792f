#include "authoring/reference_run.h"

#include <fmt/format.h>

#include "driver/bundled.h"
#include "driver/executor.h"
#include "judge/judge.h"
#include "reference/pipeline.h"

namespace pixtex::authoring {

driver::Observations play_on_reference(const cases::Test& test) {
  driver::BundledDriver reference({.make_pipeline = [] { return reference::make_pipeline(); }});
  return driver::execute(reference, test);
}

ReferenceRun run_on_reference(const cases::Entry& entry) {
  ReferenceRun run{entry.build()};
  cases::Test& test = run.test;
  const driver::Observations observed = play_on_reference(test);
  for (std::size_t i = 0; i < observed.steps.size(); ++i) {
    auto* const check = std::get_if<cases::ImageCheck>(&test.steps[i].action);
    if (check == nullptr || !std::holds_alternative<cases::Golden>(check->expected)) continue;
    run.goldens.push_back({std::get<cases::Golden>(check->expected), i});
    check->expected = observed.steps[i].image.value();
  }

  const judge::Outcome outcome = judge::judge(test, observed, {.exact = true});
  if (!outcome.failures.empty()) {
    const judge::Failure& first = outcome.failures.front();
    run.failure = fmt::format("{}: {} fails on the reference: {}", to_string(first.location),
                              test.heading.name, first.message);
  } else if (outcome.status != judge::Status::kPass) {
    run.failure = fmt::format("{}:1: the reference cannot run {}: {}", test.heading.file.string(),
                              test.heading.name, outcome.reason);
  }
  return run;
}

}  // namespace pixtex::authoring
