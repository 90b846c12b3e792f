#include "judge/summary.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "driver/features.h"
#include "files/text.h"
#include "judge/readings.h"

namespace pixtex::judge {
namespace {

// The records keep their own outcomes, from which a merge settles the readings afresh.
Combination settle(Records& records) {
  std::vector<Outcome> outcomes;
  for (const Record& record : records) outcomes.push_back(record.result.outcome);
  const Combination followed = settle_readings(outcomes);
  for (std::size_t i = 0; i < records.size(); ++i) {
    records[i].status.actual = outcomes[i].status;
    records[i].reason = outcomes[i].reason;
  }
  return followed;
}

std::string find_gap(const Run& run, std::size_t missing, Ending ending) {
  if (ending == Ending::kInterrupted) return "the run was interrupted";
  if (ending == Ending::kDriverHangs) return "the driver hung on test after test";
  if (missing > 0 && ending == Ending::kFailFast) return "the run stopped at the first failure";
  if (std::ssize(run.shards.numbers) < run.shards.count) {
    return fmt::format("only shard{} {} of {} ran", run.shards.numbers.size() == 1 ? "" : "s",
                       fmt::join(run.shards.numbers, ", "), run.shards.count);
  }
  if (missing > 0) return "no result for " + files::counted(missing, "test");
  if (!run.filter.empty()) return "the run was filtered";
  if (run.left_out > 0)
    return "--skips or --tests left out " + files::counted(run.left_out, "test");
  return {};
}

std::vector<std::string> entries_without_test(Baseline baseline, const Records& records) {
  for (const Record& record : records) baseline.erase(record.result.heading.name);
  std::vector<std::string> names;
  for (const auto& [name, entry] : baseline) names.push_back(name);
  return names;
}

ExitStatus exit_status_of(const Summary& summary, const Records& records) {
  if (summary.ending == Ending::kInterrupted) return ExitStatus::kInterrupted;
  const auto fails_run = [](const Record& record) { return record.status.fails_run(); };
  const auto ran = [](const Record& record) { return record.status.actual != Status::kSkip; };
  if (std::any_of(records.begin(), records.end(), fails_run) || summary.missing > 0 ||
      !summary.unknown_entries.empty() || !summary.unmet.empty()) {
    return ExitStatus::kFailure;
  }
  return std::any_of(records.begin(), records.end(), ran) ? ExitStatus::kSuccess
                                                          : ExitStatus::kNothingRan;
}

}  // namespace

std::string_view name_of(Ending ending) {
  constexpr std::array<std::string_view, 4> kNames = {"finished", "fail-fast", "driver-hangs",
                                                      "interrupted"};
  return kNames[static_cast<std::size_t>(ending)];
}

Record record_of(const Run& run, Result result) {
  Record record{.status = {result.outcome.status, entry_for(run.baseline, result.heading.name),
                           result.rerun, result.may_flake},
                .reason = result.outcome.reason};
  record.result = std::move(result);
  return record;
}

Summary summarise(const Run& run, Records& records, Ending ending) {
  std::sort(records.begin(), records.end(), [](const Record& a, const Record& b) {
    return a.result.heading.name < b.result.heading.name;
  });
  Summary summary{.ending = ending};
  summary.followed = settle(records);
  summary.missing = run.planned - std::min(run.planned, records.size());
  const std::string gap = find_gap(run, summary.missing, ending);
  summary.gap = gap.empty() && !run.whole_suite ? kNotTheBundledSuite : gap;

  std::vector<std::string> statuses;
  std::vector<std::string> skips;
  for (const Record& record : records) {
    statuses.push_back(record.status.name());
    if (record.status.actual == Status::kSkip) skips.push_back(record.reason);
  }
  summary.statuses = tally(statuses);
  summary.skips = tally(skips);
  summary.verdicts = give_verdicts(run, records, summary.followed, gap);
  if (summary.gap.empty()) summary.unknown_entries = entries_without_test(run.baseline, records);
  const driver::Features features(run.driver.version, run.driver.extensions);
  for (const std::string& feature : run.required) {
    if (!features.supplies(feature)) summary.unmet.push_back(feature);
  }
  summary.exit_status = exit_status_of(summary, records);
  return summary;
}

std::string tested_party(const driver::Description& driver) {
  const std::string& name = driver.renderer.empty() ? driver.name : driver.renderer;
  if (!driver.layer) return name;
  return fmt::format("the pixtex layer on {}, not the driver's own extensions", name);
}

}  // namespace pixtex::judge
