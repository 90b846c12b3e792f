#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <memory>

#include "cli/bundle.h"
#include "cli/command.h"
#include "cli/judging_options.h"
#include "cli/reproduction.h"
#include "cli/selection.h"
#include "files/text.h"
#include "parallel/cpus.h"
#include "report/earlier_reports.h"
#include "report/fingerprint.h"
#include "report/report.h"
#include "report/test_lists.h"
#include "run/scheduler.h"
#include "run/triage_run.h"

namespace pixtex::cli {
namespace {

constexpr int kMostJobs = 1024;

struct RunArguments {
  Selection selection;
  JudgingOptions judging;
  std::filesystem::path output;
  std::filesystem::path baseline;
  std::filesystem::path flakes;
  std::filesystem::path skips;
  std::filesystem::path tests;
  std::vector<std::string> required;
  std::string required_renderer;
  int jobs = parallel::available_cpus();
  bool fail_fast = false;
  bool no_triage = false;
  double triage_seconds = triage::kDefaultTriageSeconds;
};

bool is_whole_suite(const std::vector<std::filesystem::path>& paths) {
  return paths.empty() || std::any_of(paths.begin(), paths.end(), [](const auto& path) {
           std::error_code missing;
           return std::filesystem::equivalent(path, bundled_cases(), missing);
         });
}

// Applies --tests and --skips.
std::function<bool(const cases::Entry&)> is_left_out(const RunArguments& arguments,
                                                     const std::vector<cases::Entry>& all) {
  if (arguments.tests.empty() && arguments.skips.empty())
    return [](const cases::Entry&) { return false; };
  report::NameSet wanted;
  for (const cases::Entry& test : all) wanted.insert(files::printable(test.heading().name));
  if (!arguments.tests.empty()) wanted = report::load_names(arguments.tests, wanted);
  if (!arguments.skips.empty()) std::erase_if(wanted, report::load_patterns(arguments.skips));
  return [wanted = std::move(wanted)](const cases::Entry& test) {
    return !wanted.contains(files::printable(test.heading().name));
  };
}

// Fills in the tests of the plan, and what the report says of how they were chosen.
void choose_tests(const RunArguments& arguments, run::Plan& plan, judge::Run& description) {
  const Selection& selection = arguments.selection;
  const Shard shard = shard_of(selection);
  const auto tokens = token_values(arguments.judging);
  const bool takes_all = selection.filters.empty() && shard.count == 1 && arguments.tests.empty();
  plan.tests = load_paths(selection, {}, takes_all);
  description.clauses = clauses_for(plan.tests);
  description.drafts = drafts_among(plan.tests);
  const auto leaves_out = is_left_out(arguments, plan.tests);
  plan.tests = narrow(std::move(plan.tests), {.filters = selection.filters});
  description.left_out = std::erase_if(plan.tests, leaves_out);
  description.selection = report::describe_selection(plan.tests);
  plan.tests = narrow(std::move(plan.tests), {.shard = selection.shard});
  if (!tokens.empty()) {
    plan.tokens = token_overrides(arguments.judging);
    plan.vendor_tests = load_paths(selection, tokens);
    std::erase_if(plan.vendor_tests, leaves_out);
    plan.vendor_tests = narrow(std::move(plan.vendor_tests), selection);
  }

  description.filter = fmt::to_string(fmt::join(selection.filters, "|"));
  description.whole_suite = is_whole_suite(selection.paths);
  description.shards = {{shard.index}, shard.count};
  description.planned = plan.tests.size();
}

run::Plan plan_without_tests(const RunArguments& arguments) {
  if (arguments.jobs < 1 || arguments.jobs > kMostJobs) {
    throw UsageError(fmt::format("--jobs takes a number from 1 to {}", kMostJobs));
  }
  if (!(arguments.triage_seconds > 0)) {
    throw UsageError("--triage-time takes a number of seconds above 0; --no-triage turns it off");
  }
  run::Plan plan = plan_for(arguments.judging);
  plan.jobs = arguments.jobs;
  plan.fail_fast = arguments.fail_fast;
  for (const std::string& name : arguments.required) {
    plan.required.push_back(name.starts_with("GL_") ? name : "GL_" + name);
  }
  return plan;
}

std::vector<std::string> run_settings(const RunArguments& arguments) {
  std::vector<std::string> settings;
  for (const auto& [option, value] : settings_of(arguments.judging)) {
    settings.push_back(fmt::format("{} {}", option, value));
  }
  // Shards must agree on this list, so it keeps the order in which earlier releases saved it.
  auto at = settings.end() - (arguments.judging.driver.choice.fault.empty() ? 0 : 1);
  for (const std::string& name : arguments.required)
    at = settings.insert(at, "--require " + name) + 1;
  return settings;
}

Reproduction reproduction_of(const RunArguments& arguments) {
  std::vector<std::string> demands;
  for (const std::string& name : arguments.required)
    demands.insert(demands.end(), {"--require", name});
  return {arguments.selection.paths, words_of(arguments.judging), demands};
}

triage::Evidence gather_evidence(const RunArguments& arguments, const run::Scheduler& scheduler,
                                 const Reproduction& reproduction, report::Report& report) {
  triage::Evidence evidence = run::examine_failures(
      scheduler, report.records(),
      {token_overrides(arguments.judging), shard_of(arguments.selection).count > 1,
       arguments.triage_seconds,
       [&](std::size_t done, std::size_t total) { report.show_triage(done, total); }});
  for (const judge::Record& record : report.records()) {
    const auto failed = evidence.failed.find(record.result.heading.name);
    if (failed == evidence.failed.end() || !failed->second.is_reduced()) continue;
    failed->second.command = reproduction.reduction_of(record.result.heading);
  }
  return evidence;
}

UsageError wrong_renderer(const std::string& pattern, const driver::Description& driver) {
  return UsageError{fmt::format(
      "the renderer is \"{}\"{}{}, which --require-renderer \"{}\" does not match; "
      "check that the intended driver is installed, or name it with --library",
      driver.renderer, driver.library.empty() ? "" : " from ", driver.library, pattern)};
}

ExitStatus run_tests(const RunArguments& arguments) {
  report::remove_earlier_reports(
      arguments.output, {arguments.baseline, arguments.flakes, arguments.skips, arguments.tests});
  run::Plan plan = plan_without_tests(arguments);
  const auto may_flake =
      arguments.flakes.empty() ? nullptr : report::load_patterns(arguments.flakes);
  const auto is_required_renderer = matcher_of(arguments.required_renderer, "--require-renderer");
  judge::Run description{.pixtex_version = PIXTEX_VERSION, .strict = arguments.judging.strict};
  if (!arguments.baseline.empty()) description.baseline = report::load_baseline(arguments.baseline);
  description.settings = run_settings(arguments);
  choose_tests(arguments, plan, description);
  plan.goldens = {plan.tests, plan.jobs};

  const Reproduction reproduction = reproduction_of(arguments);
  description.required = plan.required;
  plan.baseline = description.baseline;
  run::Scheduler scheduler(std::move(plan));
  description.driver = scheduler.driver();
  description.capabilities = scheduler.capabilities();
  if (!is_required_renderer(description.driver.renderer)) {
    throw wrong_renderer(arguments.required_renderer, description.driver);
  }

  run::StopRequest::catch_signals();
  report::Report report(std::move(description), arguments.output);
  const judge::Ending ending = scheduler.run([&](judge::Result result) {
    result.reproduce = reproduction.command_for(result.heading);
    result.may_flake = may_flake && may_flake(result.heading.name);
    return report.add(std::move(result));
  });
  const bool has_ended_well =
      ending == judge::Ending::kFinished || ending == judge::Ending::kFailFast;
  if (arguments.no_triage || !has_ended_well) return report.finish(ending, {});
  try {
    return report.finish(ending, gather_evidence(arguments, scheduler, reproduction, report));
  } catch (const run::Stopped&) {
    return report.finish(judge::Ending::kInterrupted, {});
  }
}

std::vector<Option> run_options(RunArguments& arguments) {
  std::vector<Option> options = driver_options(arguments.judging.driver);
  options.insert(
      options.end(),
      {paths_option(arguments.selection),
       filter_option(arguments.selection),
       shard_option(arguments.selection),
       {"-o,--output", &arguments.output, "DIR",
        "Write results.csv, failures.csv, results.json, junit.xml and index.html there"},
       {"-j,--jobs", &arguments.jobs, "N", "Worker processes; default: one for each CPU"},
       {"--fail-fast", &arguments.fail_fast, "", "Stop at the first failure"},
       {"--baseline", &arguments.baseline, "FILE",
        "Known failures, as in failures.csv; one that no longer holds fails the run"},
       {"--flakes", &arguments.flakes, "FILE", "Patterns for tests whose results vary, one a line"},
       {"--skips", &arguments.skips, "FILE", "Patterns for tests to leave out, one a line"},
       {"--tests", &arguments.tests, "FILE", "Only the tests named there; a failures.csv will do"},
       {"--require", &arguments.required, "EXTENSION", "Fail if the driver does not expose it"},
       {"--require-renderer", &arguments.required_renderer, "REGEX",
        "Refuse a driver whose GL_RENDERER holds no match"},
       {"--no-triage", &arguments.no_triage, "",
        "Do not play failing tests again to find their causes"},
       {"--triage-time", &arguments.triage_seconds, "SECONDS",
        fmt::format("The time for that, summed over the jobs; default: {:g}",
                    arguments.triage_seconds)}});
  std::ranges::copy(judging_options(arguments.judging), std::back_inserter(options));
  return options;
}

}  // namespace

Command run_command() {
  const auto arguments = std::make_shared<RunArguments>();
  return {
      .name = "run",
      .summary = "Run tests on a driver, and give a verdict for each extension",
      .examples =
          "  pixtex run\n"
          "  pixtex run --driver glx --library ./libGL.so --output results\n"
          "  pixtex run --driver egl --filter '^core\\.' --baseline known-failures.csv\n"
          "  pixtex run --driver osmesa --require GL_SGIX_pixel_texture --shard 1/4\n"
          "  pixtex run --driver reference my-case.json",
      .options = run_options(*arguments),
      .run = [arguments] { return run_tests(*arguments); },
      .writes_reports = true,
  };
}

}  // namespace pixtex::cli
