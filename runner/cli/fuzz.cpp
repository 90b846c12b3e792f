#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdio>
#include <memory>

#include "cli/bundle.h"
#include "cli/command.h"
#include "cli/judging_options.h"
#include "cli/selection.h"
#include "fast/pipeline.h"
#include "files/text.h"
#include "files/write.h"
#include "fuzz/driver_search.h"
#include "fuzz/mismatch_case.h"
#include "fuzz/search.h"
#include "listing/case_file.h"
#include "parallel/cpus.h"
#include "run/player.h"
#include "run/survey.h"

namespace pixtex::cli {
namespace {

struct FuzzArguments {
  fuzz::Iterations iterations{.seed = 1, .count = 10000, .jobs = parallel::available_cpus()};
  JudgingOptions judging;
  std::filesystem::path table;
  std::filesystem::path output = ".";
};

std::filesystem::path write_fuzz_case(const FuzzArguments& arguments, std::uint64_t iteration,
                                      const cases::Test& test) {
  std::filesystem::path file =
      arguments.output / fmt::format("fuzz-{}-{}.json", arguments.iterations.seed, iteration);
  files::write_atomically(file, listing::case_file(test));
  return file;
}

std::function<void(std::uint64_t)> progress_every(std::uint64_t interval) {
  return [interval](std::uint64_t done) {
    if (done > 0 && done % interval == 0) fmt::print("{} iterations\n", done);
    std::fflush(stdout);
  };
}

std::vector<fuzz::Candidate> fast_path_candidates() {
  std::vector<fuzz::Candidate> candidates;
  for (const std::string& target : fast::simd_targets()) {
    candidates.push_back(
        {target, [target](const fuzz::Script& script) {
           return fast::make_pipeline({target, script.threads, script.size_factor});
         }});
  }
  return candidates;
}

// What a case file cannot say, and the mismatch may need.
std::string conditions_of(const fuzz::Script& script) {
  std::string conditions;
  for (const model::OpenRuling& ruling : model::kOpenRulings) {
    if (script.readings.*ruling.flag)
      conditions += fmt::format(" Its values are those of --reading {}.", ruling.name);
  }
  if (script.has_three_bytes) conditions += " Its values are those of a buffer without alpha.";
  if (script.size_factor != 1) {
    conditions +=
        fmt::format(" It shows when a draw is planned as {} times as large, on up to {} threads.",
                    script.size_factor, script.threads);
  }
  return conditions;
}

ExitStatus fuzz_fast_path(FuzzArguments arguments) {
  fuzz::Iterations& iterations = arguments.iterations;
  fmt::print("Comparing the fast path on {} with the reference, seed {}\n",
             fmt::join(fast::simd_targets(), ", "), iterations.seed);
  iterations.on_progress = progress_every(50000);
  const std::optional<fuzz::Mismatch> mismatch = find_mismatch(fast_path_candidates(), iterations);
  if (!mismatch) {
    fmt::print("No mismatch in {} iterations\n", iterations.count);
    return ExitStatus::kSuccess;
  }
  const auto& [iteration, candidate, found] = *mismatch;
  const fuzz::Script script = with_fewest_conditions(found, candidate);
  const std::string description = fmt::format(
      "The fast path on {} differs from the reference: pixtex fuzz --seed {} --first {} "
      "--iterations 1.{}",
      candidate.name, iterations.seed, iteration, conditions_of(script));
  fmt::print("{}\n", description);
  cases::Test test = reduce_mismatch(script, candidate);
  test.heading.description = description;
  fmt::print("Shrunk from {} calls to {} steps. To run it: PIXTEX_SIMD={} pixtex run {}\n",
             script.lines.size(), test.steps.size(), candidate.name,
             write_fuzz_case(arguments, iteration, test).string());
  return ExitStatus::kFailure;
}

cases::Entry load_table(std::filesystem::path file) {
  if (file.empty()) file = bundled_cases() / "crossings.json";
  const std::vector<cases::Entry> tests = load_paths({.paths = {file}});
  if (tests.empty() || tests.front().features() == nullptr)
    throw UsageError(fmt::format("--table {}: it is not a case with \"features\"", file.string()));
  return tests.front();
}

ExitStatus fuzz_driver(FuzzArguments arguments) {
  const run::Plan plan = plan_for(arguments.judging);
  const cases::TokenOverrides tokens = token_overrides(arguments.judging);
  const cases::Entry table = load_table(arguments.table);
  const run::StopRequest stop;
  run::Worker worker(plan.worker, stop);
  const driver::Description description = worker.start();
  const driver::Features features(description.version, description.extensions);
  run::Consistency consistency(description);
  const run::Survey found = survey(worker, consistency, features);
  worker.retire();
  if (found.capabilities.formats.empty()) {
    fmt::print(stderr, "pixtex: the driver gives no framebuffer to fuzz on: {}\n",
               files::printable(found.missing_formats.begin()->second));
    return ExitStatus::kNothingRan;
  }
  fuzz::DriverUnderTest driver{features, found.capabilities.formats, plan.rules,
                               [&] { return make_player(plan.worker, stop, tokens); }};
  driver.rules.exact = arguments.judging.strict;
  driver.rules.gl_version = features.version();

  fuzz::Iterations& iterations = arguments.iterations;
  const std::string renderer = files::printable(description.renderer);
  fmt::print("Fuzzing {}, seed {}\n", renderer, iterations.seed);
  iterations.on_progress = progress_every(1000);
  const fuzz::Totals totals = search_driver(table, driver, iterations, [&](fuzz::Finding finding) {
    const std::string message = files::printable(finding.message);
    finding.test.heading.description =
        fmt::format("Found by pixtex fuzz --seed {} --first {} --iterations 1, with {}. On {}: {}",
                    iterations.seed, finding.iteration, finding.needs, renderer, message);
    fmt::print("{}: with {}\n  {}\n",
               write_fuzz_case(arguments, finding.iteration, finding.test).string(), finding.needs,
               message);
    std::fflush(stdout);
  });
  fmt::print("{}: {} beyond the driver's limits, {} failed; {}\n",
             files::counted(iterations.count, "iteration"), totals.skipped, totals.failed,
             files::counted(totals.findings, "finding"));
  if (totals.skipped == iterations.count) return ExitStatus::kNothingRan;
  return totals.failed > 0 ? ExitStatus::kFailure : ExitStatus::kSuccess;
}

ExitStatus start_fuzzing(const FuzzArguments& arguments) {
  if (arguments.iterations.jobs < 1 || arguments.iterations.jobs > 1024)
    throw UsageError("--jobs takes a number from 1 to 1024");
  if (arguments.iterations.count == 0) {
    fmt::print(stderr, "pixtex: --iterations 0 compares nothing\n");
    return ExitStatus::kNothingRan;
  }
  const DriverOptions& driver = arguments.judging.driver;
  if (!driver.choice.name.empty()) return fuzz_driver(arguments);
  if (driver.choice.layer || !driver.choice.library.empty() || !driver.device.empty() ||
      !driver.surface.empty() || !arguments.table.empty() ||
      !settings_of(arguments.judging).empty()) {
    throw UsageError(
        "without --driver, fuzz compares the fast path with the reference; name a driver");
  }
  return fuzz_fast_path(arguments);
}

}  // namespace

Command fuzz_command() {
  const auto arguments = std::make_shared<FuzzArguments>();
  fuzz::Iterations& iterations = arguments->iterations;
  arguments->judging.driver.choice.name.clear();
  std::vector<Option> options = {
      {"--seed", &iterations.seed, "S", "Decides the sequences; 1 by default"},
      {"--iterations", &iterations.count, "N", "How many sequences; 10000 by default"},
      {"--first", &iterations.first, "N", "The number of the first, to repeat one or to go on"},
      {"-j,--jobs", &iterations.jobs, "N", "How many at once; by default one for each CPU"},
      {"-o,--output", &arguments->output, "DIR", "Where findings are written as case files"},
      {"--table", &arguments->table, "FILE",
       "With --driver, a table of features in place of the bundled one"}};
  for (const auto& more :
       {driver_options(arguments->judging.driver), judging_options(arguments->judging)}) {
    options.insert(options.end(), more.begin(), more.end());
  }
  return {
      .name = "fuzz",
      .summary = "Try random call sequences on a driver, or hold the fast path to the reference",
      .examples =
          "  pixtex fuzz --driver egl --output findings\n"
          "  pixtex fuzz --seed 7 --iterations 1000000",
      .options = options,
      .run = [arguments] { return start_fuzzing(*arguments); },
  };
}

}  // namespace pixtex::cli
