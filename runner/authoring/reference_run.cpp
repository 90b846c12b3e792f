#include "authoring/reference_run.h"

#include <fmt/format.h>

#include <algorithm>

#include "authoring/requirements.h"
#include "driver/bundled.h"
#include "driver/executor.h"
#include "judge/judge.h"
#include "reference/pipeline.h"
#include "variants/undefined.h"

namespace pixtex::authoring {

driver::Observations play_on_reference(const cases::Test& test) {
  driver::BundledDriver reference({.make_pipeline = [] { return reference::make_pipeline(); }});
  return driver::execute(reference, test);
}

bool copies_onto_its_source(const cases::Test& test) {
  const auto copies = [](const cases::Step& step) {
    const auto* const call = std::get_if<cases::Call>(&step.action);
    return call != nullptr && call->command->name == "glCopyPixels";
  };
  if (std::none_of(test.steps.begin(), test.steps.end(), copies)) return false;
  bool overlaps = false;
  const variants::Alteration watch = [&](const variants::Job& job) {
    overlaps |= is_overlapping_copy(job);
  };
  driver::BundledDriver reference(
      {.make_pipeline = [&] { return variants::make_altered_pipeline(watch); }});
  driver::execute(reference, test);
  return overlaps;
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
  } else if (const auto feature = lacking_in_reference(test.heading)) {
    run.failure = fmt::format(
        "{}:1: a golden is drawn by the reference, which lacks {}; state the pixels with "
        "\"equals\"",
        test.heading.file.string(), *feature);
  } else if (outcome.status != judge::Status::kPass) {
    run.failure = fmt::format("{}:1: the reference cannot run {}: {}", test.heading.file.string(),
                              test.heading.name, outcome.reason);
  }
  return run;
}

}  // namespace pixtex::authoring
