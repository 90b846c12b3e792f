#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <functional>
#include <memory>

#include "cli/bundle.h"
#include "cli/command.h"
#include "cli/driver_options.h"
#include "cli/reproduction.h"
#include "cli/selection.h"
#include "files/text.h"
#include "parallel/cpus.h"
#include "report/earlier_reports.h"
#include "report/fingerprint.h"
#include "report/report.h"
#include "report/test_lists.h"
#include "run/golden_check.h"
#include "run/scheduler.h"

namespace pixtex::cli {
namespace {

constexpr int kMostJobs = 1024;

struct RunArguments {
  Selection selection;
  DriverOptions driver;
  std::filesystem::path output;
  std::filesystem::path baseline;
  std::filesystem::path flakes;
  std::filesystem::path skips;
  std::filesystem::path tests;
  std::vector<std::string> required;
  std::string required_renderer;
  std::vector<std::string> tokens;
  int jobs = parallel::available_cpus();
  bool fail_fast = false;
  bool strict = false;
};

std::map<std::string, std::uint32_t> parse_tokens(const std::vector<std::string>& assignments) {
  std::map<std::string, std::uint32_t> tokens;
  for (const std::string& assignment : assignments) {
    const std::size_t equals = assignment.find('=');
    std::string_view digits = std::string_view(assignment).substr(equals + 1);
    const bool is_hex = digits.starts_with("0x") || digits.starts_with("0X");
    if (is_hex) digits.remove_prefix(2);
    std::uint32_t value = 0;
    const auto [end, error] =
        std::from_chars(digits.data(), digits.data() + digits.size(), value, is_hex ? 16 : 10);
    if (equals == std::string::npos || error != std::errc{} || *end != '\0') {
      throw UsageError(fmt::format(
          "--token {}: write NAME=VALUE, such as GL_COLOR_TABLE_BITS_SGIX=0x81F1", assignment));
    }
    tokens[assignment.substr(0, equals)] = value;
  }
  return tokens;
}

bool is_whole_suite(const std::vector<std::filesystem::path>& paths) {
  return paths.empty() || std::any_of(paths.begin(), paths.end(), [](const auto& path) {
           std::error_code missing;
           return std::filesystem::equivalent(path, bundled_cases(), missing);
         });
}

// Applies --tests and --skips.
std::function<bool(const cases::Entry&)> is_left_out(const RunArguments& arguments,
                                                     const std::vector<cases::Entry>& all) {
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
  const auto tokens = parse_tokens(arguments.tokens);
  plan.tests = load_paths(selection);
  description.clauses = clauses_for(plan.tests);
  description.drafts = drafts_among(plan.tests);
  const auto leaves_out = is_left_out(arguments, plan.tests);
  plan.tests = narrow(std::move(plan.tests), {.filters = selection.filters});
  description.left_out = std::erase_if(plan.tests, leaves_out);
  description.selection = report::describe_selection(plan.tests);
  plan.tests = narrow(std::move(plan.tests), {.shard = selection.shard});
  if (!tokens.empty()) {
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
  if (arguments.driver.choice.layer && !arguments.tokens.empty()) {
    throw UsageError("--token cannot go with --layer, which has the values of pixtex/tokens.h");
  }
  run::Plan plan{.worker = worker_options_of(arguments.driver),
                 .jobs = arguments.jobs,
                 .fail_fast = arguments.fail_fast};
  const run::DriverChoice& driver = plan.worker.driver;
  plan.rules = {.exact = arguments.strict || (driver.is_bundled() && driver.fault.empty()),
                .readings = driver.readings};
  for (const std::string& name : arguments.required) {
    plan.required.push_back(name.starts_with("GL_") ? name : "GL_" + name);
  }
  return plan;
}

// The options, other than the driver and --strict, that bear on a result: each with its value.
std::vector<std::pair<std::string, std::string>> settings_of(const RunArguments& arguments) {
  std::vector<std::pair<std::string, std::string>> settings;
  const auto add = [&](const char* option, const std::vector<std::string>& values) {
    for (const std::string& value : values) settings.emplace_back(option, value);
  };
  add("--token", arguments.tokens);
  add("--reading", arguments.driver.readings);
  add("--require", arguments.required);
  if (!arguments.driver.surface.empty()) add("--surface", {arguments.driver.surface});
  if (!arguments.driver.choice.fault.empty()) add("--fault", {arguments.driver.choice.fault});
  return settings;
}

Reproduction reproduction_of(const RunArguments& arguments, const run::WorkerOptions& worker) {
  std::vector<std::string> words = {"--driver", worker.driver.name};
  if (!worker.driver.library.empty())
    words.insert(words.end(), {"--library", worker.driver.library});
  if (worker.driver.device) words.insert(words.end(), {"--device", arguments.driver.device});
  if (worker.driver.layer) words.emplace_back("--layer");
  if (arguments.strict) words.emplace_back("--strict");
  if (worker.timeout != run::WorkerOptions{}.timeout) {
    words.insert(words.end(), {"--timeout", fmt::to_string(worker.timeout.count())});
  }
  for (const auto& [option, value] : settings_of(arguments)) {
    words.insert(words.end(), {option, value});
  }
  return {arguments.selection.paths, words};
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
  judge::Run description{.pixtex_version = PIXTEX_VERSION, .strict = arguments.strict};
  if (!arguments.baseline.empty()) description.baseline = report::load_baseline(arguments.baseline);
  for (const auto& [option, value] : settings_of(arguments)) {
    description.settings.push_back(fmt::format("{} {}", option, value));
  }
  choose_tests(arguments, plan, description);
  run::check_goldens(plan.tests, plan.jobs);

  const Reproduction reproduction = reproduction_of(arguments, plan.worker);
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
  return report.finish(ending);
}

std::vector<Option> run_options(RunArguments& arguments) {
  std::vector<Option> options = driver_options(arguments.driver);
  options.insert(
      options.end(),
      {paths_option(arguments.selection),
       filter_option(arguments.selection),
       shard_option(arguments.selection),
       {"-o,--output", &arguments.output, "DIR",
        "Write results.csv, failures.csv, results.json, junit.xml and index.html there"},
       {"-j,--jobs", &arguments.jobs, "N", "Worker processes; default: one for each CPU"},
       {"--fail-fast", &arguments.fail_fast, "", "Stop at the first failure"},
       {"--strict", &arguments.strict, "", "Hold a vendor's driver to the goldens, bit for bit"},
       {"--baseline", &arguments.baseline, "FILE",
        "Known failures, as in failures.csv; one that no longer holds fails the run"},
       {"--flakes", &arguments.flakes, "FILE", "Patterns for tests whose results vary, one a line"},
       {"--skips", &arguments.skips, "FILE", "Patterns for tests to leave out, one a line"},
       {"--tests", &arguments.tests, "FILE", "Only the tests named there; a failures.csv will do"},
       {"--require", &arguments.required, "EXTENSION", "Fail if the driver does not expose it"},
       {"--require-renderer", &arguments.required_renderer, "REGEX",
        "Refuse a driver whose GL_RENDERER holds no match"},
       {"--token", &arguments.tokens, "NAME=VALUE", "The vendor's own value of a token"},
       reading_option(arguments.driver.readings),
       {"--fault", &arguments.driver.choice.fault, "NAME",
        "Give the reference a fault, and judge it as a vendor's driver"}});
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
