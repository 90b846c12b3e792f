#include "spec/coverage.h"

#include <fmt/format.h>

#include <memory>

#include "cli/bundle.h"
#include "cli/command.h"
#include "cli/selection.h"
#include "crossings/coverage.h"
#include "parallel/cpus.h"

namespace pixtex::cli {
namespace {

struct CoverageArguments {
  Selection selection;
  bool is_brief = false;
  bool only_clauses = false;
};

void print_trace(const spec::Clause& clause, const spec::Trace& trace) {
  const std::filesystem::path root = bundled_cases().parent_path();
  fmt::print("{}\n  {}\n", clause.id, clause.text);
  for (const std::string& place : trace.code) fmt::print("  code   {}\n", place);
  for (const auto& [file, count] : trace.cases) {
    const bool is_bundled = file.string().starts_with((root / "").string());
    fmt::print("  tests  {} ({})\n", (is_bundled ? file.lexically_relative(root) : file).string(),
               count);
  }
  if (!clause.untestable.empty()) fmt::print("  untestable: {}\n", clause.untestable);
  fmt::print("\n");
}

void print_crossings(const crossings::Coverage& coverage, bool is_brief) {
  if (!is_brief) {
    for (const std::string& pair : coverage.missed_pairs) fmt::print("not crossed: {}\n", pair);
  }
  fmt::print("{}: {} generated tests\n", coverage.file.filename().string(), coverage.tests);
  const auto print_share = [](const crossings::Share& share, std::string_view what) {
    if (share.possible == 0) return;
    // Rounded down, so that 100.0% means all.
    const auto percent = [&](std::size_t count) {
      const std::size_t tenths = 1000 * count / share.possible;
      return fmt::format("{}.{}%", tenths / 10, tenths % 10);
    };
    fmt::print("  {} of {} {} bear on one checked pixel ({}); {} are in some test\n", share.bearing,
               share.possible, what, percent(share.bearing), percent(share.present));
  };
  print_share(coverage.pairs, "pairs");
  print_share(coverage.triples, "triples with an extension's setting");
}

ExitStatus report_coverage(const CoverageArguments& arguments) {
  const spec::Clauses clauses = spec::load_clauses(bundled_spec());
  if (clauses.empty()) throw UsageError("there are no clauses in " + bundled_spec().string());
  const std::vector<cases::Entry> tests = load_paths(arguments.selection);
  const spec::Coverage coverage = spec::trace_clauses(clauses, bundled_citations(), tests);

  std::size_t testable = 0;
  std::size_t tested = 0;
  std::size_t cited = 0;
  for (const auto& [id, clause] : clauses) {
    const spec::Trace& trace = coverage.at(id);
    if (!arguments.is_brief) print_trace(clause, trace);
    if (!trace.code.empty()) ++cited;
    if (!clause.untestable.empty()) continue;
    ++testable;
    if (!trace.cases.empty()) ++tested;
  }
  if (!arguments.only_clauses) {
    for (const auto& crossed : crossings::measure_coverage(tests, parallel::available_cpus()))
      print_crossings(crossed, arguments.is_brief);
  }
  const std::vector<std::string> gaps = spec::find_gaps(clauses, coverage);
  for (const std::string& gap : gaps) fmt::print("{}\n", gap);
  fmt::print("{} of {} testable clauses are tested; {} untestable; {} cited in the code\n", tested,
             testable, clauses.size() - testable, cited);
  return gaps.empty() ? ExitStatus::kSuccess : ExitStatus::kFailure;
}

}  // namespace

Command coverage_command() {
  const auto arguments = std::make_shared<CoverageArguments>();
  return {
      .name = "coverage",
      .summary = "Trace each clause to its code and tests; fail on an untested or unknown one",
      .examples =
          "  pixtex coverage | less\n"
          "  pixtex coverage --brief",
      .options = {paths_option(arguments->selection),
                  {"--brief", &arguments->is_brief, "", "Print only what is wrong, and the totals"},
                  {"--only-clauses", &arguments->only_clauses, "",
                   "Do not measure the pairs and triples of generated tests"}},
      .run = [arguments] { return report_coverage(*arguments); },
  };
}

}  // namespace pixtex::cli
