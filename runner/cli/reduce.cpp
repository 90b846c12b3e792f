#include "triage/reduce.h"

#include <fmt/format.h>

#include <memory>

#include "cli/command.h"
#include "cli/judging_options.h"
#include "cli/selection.h"
#include "driver/features.h"
#include "files/text.h"
#include "files/write.h"
#include "listing/case_file.h"
#include "run/player.h"
#include "triage/calls.h"
#include "triage/reference_run.h"
#include "triage/symptoms.h"

namespace pixtex::cli {
namespace {

struct ReduceArguments {
  std::string test;
  Selection selection;
  JudgingOptions judging;
  std::filesystem::path output;
};

std::string why_not_reduced(const cases::Test& test, const triage::Played& played,
                            const judge::Outcome& outcome) {
  if (!played.crash) {
    if (outcome.status == judge::Status::kSkip) return "it is skipped: " + outcome.reason;
    if (outcome.status != judge::Status::kFail) return "it does not fail on this driver";
    if (outcome.failures.empty()) return "it fails at no step: " + outcome.reason;
  }
  const driver::Observations reference = triage::run_on_reference(test).observed;
  if (const auto obstacle = reference.obstacle())
    return "the reference cannot play it: " + *obstacle;
  if (judge::judge(test, reference, {}).status == judge::Status::kFail) {
    return "the reference fails it too, so the case or its golden is wrong";
  }
  return "it did not fail in the same way a second time, or no part of it fails under every "
         "reading";
}

void print_reduction(const cases::Test& test, const triage::Reduction& reduction) {
  const std::vector<std::string> calls = triage::call_lines(reduction.test);
  std::string text = fmt::format("{}: {} of {} left\n", test.heading.name, calls.size(),
                                 files::counted(triage::call_lines(test).size(), "call"));
  for (const std::string& call : calls) text += "  " + call + "\n";
  text += "  => " + reduction.message + "\n";
  for (const std::string& symptom : triage::symptoms_of(reduction))
    text += "     " + symptom + "\n";
  fmt::print("{}", files::printable(text));
}

ExitStatus reduce_test(const ReduceArguments& arguments) {
  run::Plan plan = plan_for(arguments.judging);
  const cases::TokenOverrides tokens = token_overrides(arguments.judging);
  // The loader refuses an unknown name.
  if (!arguments.judging.tokens.empty())
    load_paths(arguments.selection, token_values(arguments.judging));
  const cases::Entry largest = find_test(arguments.test, arguments.selection);
  std::error_code absent;
  if (std::filesystem::equivalent(arguments.output, largest.heading().file, absent)) {
    throw UsageError("--output would overwrite the test's own case; name another file");
  }

  const run::StopRequest stop;
  const driver::Description driver = run::Worker(plan.worker, stop).start();
  plan.rules.gl_version = driver::Features(driver.version, driver.extensions).version();
  const triage::Player play = run::make_player(plan.worker, stop, tokens);
  cases::Test test;
  triage::Played played;
  for (const cases::Entry* entry = &largest; entry != nullptr; entry = entry->smaller()) {
    test = entry->build();
    played = play(test);
    if (!played.observed.skipped) break;
  }

  const judge::Outcome outcome =
      played.crash ? judge::Outcome{} : judge::judge(test, played.observed, plan.rules);
  std::optional<triage::Reduction> reduction =
      triage::reduce(test, played, outcome, play, plan.rules);
  if (!reduction) {
    fmt::print(stderr, "pixtex: {}\n",
               files::printable(fmt::format("{} cannot be reduced, as {}", arguments.test,
                                            why_not_reduced(test, played, outcome))));
    return ExitStatus::kFailure;
  }
  reduction->test.heading.description = files::printable(fmt::format(
      "Reduced from {}. On {}: {}", arguments.test, driver.renderer, reduction->message));
  files::write_atomically(arguments.output, listing::case_file(reduction->test));
  print_reduction(test, *reduction);
  fmt::print("Case: {}\n", files::printable(arguments.output.string()));
  return ExitStatus::kSuccess;
}

}  // namespace

Command reduce_command() {
  const auto arguments = std::make_shared<ReduceArguments>();
  std::vector<Option> options = {
      {"TEST", &arguments->test, "", "A test's name, as `pixtex list` prints it", true},
      paths_option(arguments->selection),
      {"-o,--output", &arguments->output, "FILE", "Write the case there", true}};
  for (const auto& more :
       {driver_options(arguments->judging.driver), judging_options(arguments->judging)}) {
    options.insert(options.end(), more.begin(), more.end());
  }
  return {
      .name = "reduce",
      .summary = "Shrink a test that fails on a driver to a small case that fails in the same way",
      .examples =
          "  pixtex reduce core.draw.zoom.draw.larger --driver egl --output zoom.json\n"
          "  pixtex reduce blur.rgba8 my-cases/ --driver glx --library ./libGL.so -o small.json",
      .options = options,
      .run = [arguments] { return reduce_test(*arguments); },
  };
}

}  // namespace pixtex::cli
