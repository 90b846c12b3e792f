#include "report/merge.h"

#include <fmt/format.h>

#include <optional>
#include <stdexcept>

#include "report/earlier_reports.h"
#include "report/report.h"
#include "report/results_format.h"
#include "report/test_lists.h"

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
                        const Path& baseline_file) {
  std::vector<Path> read = {baseline_file};
  for (const Path& input : inputs) {
    read.insert(read.end(), {input, input / kResultsFile, input / kJournalFile});
  }
  remove_earlier_reports(output, read);

  std::optional<judge::Baseline> baseline;
  if (!baseline_file.empty()) baseline = load_baseline(baseline_file);
  std::vector<Path> saved;
  judge::ShardUnion shards;
  triage::Evidence evidence;
  for (const Path& input : inputs) {
    const Path& file = saved.emplace_back(results_in(input));
    std::vector<std::string> tests;
    SavedResults shard =
        read_results(file, [&](const judge::Result& r) { tests.push_back(r.heading.name); });
    if (baseline) shard.run.baseline = *baseline;
    shards.add(file.string(), shard, tests);
    evidence.add(shard.evidence);
  }
  judge::SavedRun whole = shards.take();
  const judge::Shards& parts = whole.run.shards;
  if (evidence.failed.empty() && std::ssize(parts.numbers) == parts.count) evidence = {};
  Report report(std::move(whole.run), output);
  for (const Path& file : saved) {
    read_results(file, [&](judge::Result result) { report.add(std::move(result)); });
  }
  const judge::ExitStatus status = report.finish(whole.ending, evidence);
  // It was a shard that was interrupted. To a shell, 130 would mean that this process was.
  return whole.ending == judge::Ending::kInterrupted ? judge::ExitStatus::kFailure : status;
}

}  // namespace pixtex::report
