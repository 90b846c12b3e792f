#include "report/merge.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "report/report.h"
#include "report/results_format.h"
#include "report/text.h"

namespace pixtex::report {
namespace {

using Path = std::filesystem::path;

Path results_in(const Path& input) {
  if (!std::filesystem::is_directory(input)) return input;
  for (const std::string_view name : {kResultsFile, kJournalFile}) {
    if (std::filesystem::exists(input / name)) return input / name;
  }
  throw std::runtime_error(
      fmt::format("{}: no {} here; name a folder that `pixtex run --output` wrote", input.string(),
                  kResultsFile));
}

// All that the shards of one run have in common.
std::vector<std::pair<std::string_view, std::string>> identity_of(const Run& run) {
  const DriverDescription& driver = run.driver;
  return {{"driver", driver.name},
          {"library", driver.library},
          {"vendor", driver.vendor},
          {"renderer", driver.renderer},
          {"OpenGL version", driver.version},
          {"--layer", fmt::to_string(driver.layer)},
          {"extensions", driver.extensions},
          {"--strict", fmt::to_string(run.strict)},
          {"options", fmt::to_string(fmt::join(run.settings, " "))},
          {"version of pixtex", run.pixtex_version},
          {"--filter", run.filter},
          {"suite", fmt::format("{} with fingerprint {}", counted(run.selection.tests, "test"),
                                run.selection.fingerprint)},
          {"number of shards", fmt::to_string(run.shards.count)}};
}

// Gathers the shards' plans, and refuses any that does not fit.
class Union {
 public:
  explicit Union(bool compares_baselines) : compares_baselines_(compares_baselines) {}

  void add(const Path& file) {
    std::vector<std::string> names;
    SavedRun shard = read_results(file, [&](const Result& r) { names.push_back(r.heading.name); });
    if (first_.empty()) {
      first_ = file;
      whole_ = {shard.plan, Ending::kFinished};
    }
    check_same_run(file, shard.plan);
    for (const int number : shard.plan.run.shards.numbers) {
      claim(fmt::format("shard {}/{}", number, shard.plan.run.shards.count), file);
      numbers_.push_back(number);
    }
    for (const std::string& name : names) claim("the test " + printable(name), file);
    whole_.plan.run.whole_suite &= shard.plan.run.whole_suite;
    whole_.ending = std::max(whole_.ending, shard.ending);
  }

  SavedRun take() {
    Run& run = whole_.plan.run;
    std::sort(numbers_.begin(), numbers_.end());
    run.shards =
        std::ssize(numbers_) == run.shards.count ? Shards{} : Shards{numbers_, run.shards.count};
    // The tests of a shard that is not here are missing.
    run.planned = run.selection.tests;
    return std::move(whole_);
  }

 private:
  void check_same_run(const Path& file, const Plan& plan) const {
    const auto ours = identity_of(whole_.plan.run);
    const auto theirs = identity_of(plan.run);
    const auto [our, their] = std::mismatch(ours.begin(), ours.end(), theirs.begin());
    if (our != ours.end()) {
      throw std::runtime_error(fmt::format(
          R"({} and {} are not shards of one run: they differ in {}, "{}" against "{}")",
          first_.string(), file.string(), our->first, printable(our->second),
          printable(their->second)));
    }
    if (compares_baselines_ && plan.baseline != whole_.plan.baseline) {
      throw std::runtime_error(
          fmt::format("{} and {} ran with different baselines; choose one with --baseline",
                      first_.string(), file.string()));
    }
  }

  void claim(const std::string& part, const Path& file) {
    const auto [owner, is_new] = owners_.emplace(part, file.string());
    if (is_new) return;
    throw std::runtime_error(fmt::format("{} and {} overlap: both hold {}; give each shard once",
                                         owner->second, file.string(), part));
  }

  bool compares_baselines_;
  Path first_;
  SavedRun whole_;
  std::vector<int> numbers_;
  std::map<std::string, std::string> owners_;
};

}  // namespace

int merge(const std::vector<Path>& inputs, const Path& output,
          const std::optional<Baseline>& baseline) {
  std::vector<Path> files;
  Union shards(!baseline.has_value());
  for (const Path& input : inputs) {
    const Path& file = files.emplace_back(results_in(input));
    shards.add(file);
    for (const std::string_view name : {kResultsFile, kJournalFile}) {
      std::error_code absent;
      if (output.empty() || !std::filesystem::equivalent(file, output / name, absent)) continue;
      throw std::runtime_error(
          fmt::format("--output would overwrite the input {}; name another folder", file.string()));
    }
  }
  SavedRun whole = shards.take();
  Report report(std::move(whole.plan.run),
                {output, baseline.value_or(whole.plan.baseline), std::move(whole.plan.clauses)});
  for (const Path& file : files) {
    read_results(file, [&](Result result) { report.add(std::move(result)); });
  }
  const int status = report.finish(whole.ending);
  // It was a shard that was interrupted. To a shell, 130 would mean that this process was.
  return whole.ending == Ending::kInterrupted ? 1 : status;
}

}  // namespace pixtex::report
