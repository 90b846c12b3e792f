#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <memory>

#include "authoring/goldens.h"
#include "cli/bundle.h"
#include "cli/command.h"
#include "cli/selection.h"

namespace pixtex::cli {
namespace {

using GoldenKind = authoring::GoldenState::Kind;

struct GenerateArguments {
  Selection selection;
  bool only_checks = false;
  bool prunes = false;
  int jobs = 0;
};

// How many goldens were found in each state.
class GoldenTally {
 public:
  explicit GoldenTally(bool only_checks) : only_checks_(only_checks) {}

  void print(const authoring::GoldenState& state) {
    ++counts_[static_cast<std::size_t>(state.kind)];
    if (state.kind == GoldenKind::kCurrent) return;
    fmt::print("{}: {}\n", word_for(state.kind), state.description);
  }

  [[nodiscard]] std::size_t operator[](GoldenKind kind) const {
    return counts_[static_cast<std::size_t>(kind)];
  }

  [[nodiscard]] std::vector<std::string> phrases() const {
    std::vector<std::string> phrases;
    for (std::size_t i = 0; i < counts_.size(); ++i) {
      if (counts_[i] > 0)
        phrases.push_back(fmt::format("{} {}", counts_[i], word_for(static_cast<GoldenKind>(i))));
    }
    return phrases;
  }

 private:
  [[nodiscard]] std::string_view word_for(GoldenKind kind) const {
    switch (kind) {
      case GoldenKind::kCurrent: return "unchanged";
      case GoldenKind::kMissing: return only_checks_ ? "missing" : "written";
      case GoldenKind::kStale: return only_checks_ ? "stale" : "updated";
      case GoldenKind::kDamaged: return only_checks_ ? "damaged" : "repaired";
      case GoldenKind::kRefused: break;
    }
    return "refused";
  }

  bool only_checks_;
  std::array<std::size_t, 5> counts_{};
};

// Returns how many are left.
std::size_t handle_orphans(const std::vector<std::filesystem::path>& orphans, bool prunes) {
  std::size_t left = 0;
  for (const std::filesystem::path& orphan : orphans) {
    if (prunes && authoring::remove_orphan(orphan)) {
      fmt::print("removed: {}\n", orphan.string());
      continue;
    }
    ++left;
    fmt::print("orphaned: {}: no test names it; {}\n", orphan.string(),
               prunes ? "it is kept, as pixtex did not write it" : "remove it, or use --prune");
  }
  return left;
}

ExitStatus generate_goldens(const GenerateArguments& arguments) {
  if (arguments.only_checks && arguments.prunes)
    throw UsageError("--check changes nothing, so it does not go with --prune");
  const Selection& selection = arguments.selection;
  const std::vector<cases::Entry> all = load_paths(selection);
  const std::vector<cases::Entry> tests = narrow(all, selection);

  GoldenTally tally(arguments.only_checks);
  const auto writing =
      arguments.only_checks ? authoring::Writing::kNothing : authoring::Writing::kWhatDiffers;
  for (const auto& state : authoring::review_goldens(tests, writing, arguments.jobs))
    tally.print(state);
  const std::vector paths =
      selection.paths.empty() ? std::vector{bundled_cases()} : selection.paths;
  const std::vector orphans = authoring::find_orphans(paths, all, bundled_cases());
  const std::size_t orphans_left = handle_orphans(orphans, arguments.prunes);
  if (tests.empty() && orphans.empty()) {
    fmt::print(stderr, "pixtex: no test is selected\n");
    return ExitStatus::kNothingRan;
  }

  std::vector<std::string> phrases = tally.phrases();
  if (orphans_left > 0) phrases.push_back(fmt::format("{} orphaned", orphans_left));
  if (phrases.empty()) phrases.emplace_back("none");
  fmt::print("Goldens of {} test{}: {}.\n", tests.size(), tests.size() == 1 ? "" : "s",
             fmt::join(phrases, ", "));

  if (arguments.only_checks && tally[GoldenKind::kDamaged] > 0) return ExitStatus::kBadInput;
  const bool is_behind = tally[GoldenKind::kMissing] + tally[GoldenKind::kStale] + orphans_left > 0;
  return tally[GoldenKind::kRefused] > 0 || (arguments.only_checks && is_behind)
             ? ExitStatus::kFailure
             : ExitStatus::kSuccess;
}

}  // namespace

Command generate_command() {
  const auto arguments = std::make_shared<GenerateArguments>();
  return {
      .name = "generate",
      .summary = "Write goldens with the reference, or check that they are current",
      .examples =
          "  pixtex generate my-case.json\n"
          "  pixtex generate --check",
      .options = {paths_option(arguments->selection),
                  filter_option(arguments->selection),
                  {"--check", &arguments->only_checks, "",
                   "Write nothing, and fail if a golden is stale, missing or orphaned"},
                  {"--prune", &arguments->prunes, "", "Remove the goldens that no test names"},
                  {"-j,--jobs", &arguments->jobs, "N",
                   "Case files at a time; by default one for each CPU"}},
      .run = [arguments] { return generate_goldens(*arguments); },
  };
}

}  // namespace pixtex::cli
