#include "report/merge.h"

#include <fmt/format.h>

#include <stdexcept>

#include "report/report.h"
#include "report/results_format.h"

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

}  // namespace

judge::ExitStatus merge(const std::vector<Path>& inputs, const Path& output,
                        const std::optional<judge::Baseline>& baseline) {
  std::vector<Path> saved;
  judge::ShardUnion shards;
  for (const Path& input : inputs) {
    const Path& file = saved.emplace_back(results_in(input));
    std::vector<std::string> tests;
    judge::SavedRun shard =
        read_results(file, [&](const judge::Result& r) { tests.push_back(r.heading.name); });
    if (baseline) shard.run.baseline = *baseline;
    shards.add(file.string(), shard, tests);
    for (const std::string_view name : {kResultsFile, kJournalFile}) {
      std::error_code absent;
      if (output.empty() || !std::filesystem::equivalent(file, output / name, absent)) continue;
      throw std::runtime_error(
          fmt::format("--output would overwrite the input {}; name another folder", file.string()));
    }
  }
  judge::SavedRun whole = shards.take();
  Report report(std::move(whole.run), output);
  for (const Path& file : saved) {
    read_results(file, [&](judge::Result result) { report.add(std::move(result)); });
  }
  const judge::ExitStatus status = report.finish(whole.ending);
  // It was a shard that was interrupted. To a shell, 130 would mean that this process was.
  return whole.ending == judge::Ending::kInterrupted ? judge::ExitStatus::kFailure : status;
}

}  // namespace pixtex::report
