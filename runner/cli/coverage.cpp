#include "spec/coverage.h"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <set>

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
  bool measures_all = false;
};

void print_trace(const spec::Clause& clause, const spec::Trace& trace) {
  const std::filesystem::path root = bundled_cases().parent_path();
  fmt::print("{}\n  {}\n", clause.id, clause.text);
  for (const std::string& place : trace.code) fmt::print("  code   {}\n", place);
  // The first case of EXTENSION.name, which is self-contained, is the file EXTENSION/name.json.
  std::vector<std::pair<std::filesystem::path, std::size_t>> files(trace.cases.begin(),
                                                                   trace.cases.end());
  std::stable_partition(files.begin(), files.end(), [&](const auto& item) {
    return item.first.parent_path().filename().string() + "." + item.first.stem().string() ==
           clause.id;
  });
  for (const auto& [file, count] : files) {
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
  const bool is_sample = coverage.measured_tests < coverage.tests;
  fmt::print("{}: {} generated tests{}\n", coverage.file.filename().string(), coverage.tests,
             is_sample ? fmt::format("; measured on a sample of {}, without --every-test",
                                     coverage.measured_tests)
                       : "");
  // Rounded down, so that 100.0% means all.
  const auto fraction = [](std::size_t count, std::size_t total, std::string_view what) {
    const std::size_t tenths = total == 0 ? 0 : 1000 * count / total;
    return fmt::format("{} of {} {} ({}.{}%)", count, total, what, tenths / 10, tenths % 10);
  };
  const auto print_share = [&](const crossings::Share& share, std::string_view what) {
    if (share.possible == 0) return;
    fmt::print("  {} bear on one checked pixel; {} are in some test\n",
               is_sample ? "in the sample, " + fraction(share.bearing, share.measured, what)
                         : fraction(share.bearing, share.possible, what),
               fraction(share.present, share.possible, "possible ones"));
  };
  print_share(coverage.pairs, "pairs");
  print_share(coverage.triples, "triples with an extension's setting");
}

// The extensions whose every clause these paths should test: the drafts whose cases they hold, and
// those that a folder is named for. Nothing for the bundled suite, which should test all.
std::optional<std::set<std::string>> subjects_of_paths(
    const std::vector<std::filesystem::path>& paths, const std::vector<cases::Entry>& tests) {
  if (paths.empty()) return std::nullopt;
  std::set<std::string> subjects;
  for (const auto& [draft, is_whole] : drafts_among(tests)) {
    if (is_whole) subjects.insert(draft);
  }
  for (const std::filesystem::path& path : paths) {
    if (canonical(path) == bundled_cases()) return std::nullopt;
    const std::filesystem::path name = canonical(path).filename();
    for (const api::Extension& extension : api::extensions()) {
      if (name == extension.folder) subjects.emplace(extension.name);
    }
  }
  return subjects;
}

ExitStatus report_coverage(const CoverageArguments& arguments) {
  const std::vector<cases::Entry> tests = load_paths(arguments.selection);
  spec::Clauses clauses = clauses_for(tests);
  if (clauses.empty()) throw UsageError("there are no clauses in " + bundled_spec().string());
  spec::Coverage coverage = spec::trace_clauses(clauses, bundled_citations(), tests);
  if (const auto subjects = subjects_of_paths(arguments.selection.paths, tests)) {
    std::erase_if(coverage, [&](const auto& item) {
      return item.second.cases.empty() && !subjects->contains(spec::extension_of(item.first));
    });
    std::erase_if(clauses, [&](const auto& item) { return !coverage.contains(item.first); });
  }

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
    for (const auto& crossed :
         crossings::measure_coverage(tests, arguments.measures_all, parallel::available_cpus()))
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
                  {"--every-test", &arguments->measures_all, "",
                   "Measure all the generated tests, which takes minutes, and not a sample"},
                  {"--only-clauses", &arguments->only_clauses, "",
                   "Do not measure the pairs and triples of generated tests"}},
      .run = [arguments] { return report_coverage(*arguments); },
  };
}

}  // namespace pixtex::cli
