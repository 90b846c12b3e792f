#include "report/summary.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "judge/judge.h"
#include "report/text.h"

namespace pixtex::report {
namespace {

constexpr int kSuccessStatus = 0;
constexpr int kFailureStatus = 1;
constexpr int kNothingRanStatus = 3;
constexpr int kInterruptedStatus = 130;  // as a shell reports SIGINT

// The records keep their own outcomes, from which a merge settles the readings afresh.
std::vector<std::string_view> settle(Records& records) {
  std::vector<judge::Outcome> outcomes;
  std::vector<judge::Outcome*> pointers;
  outcomes.reserve(records.size());
  pointers.reserve(records.size());
  for (const Record& record : records) {
    pointers.push_back(&outcomes.emplace_back(record.result.outcome));
  }
  std::vector<std::string_view> readings = judge::settle_readings(pointers);
  for (std::size_t i = 0; i < records.size(); ++i) {
    records[i].standing.actual = outcomes[i].status;
    records[i].reason = outcomes[i].reason;
  }
  return readings;
}

std::string find_gap(const Run& run, std::size_t missing, Ending ending) {
  if (ending == Ending::kInterrupted) return "the run was interrupted";
  if (missing > 0 && ending == Ending::kFailFast) return "the run stopped at the first failure";
  if (std::ssize(run.shards.numbers) < run.shards.count) {
    return fmt::format("only shard{} {} of {} ran", run.shards.numbers.size() == 1 ? "" : "s",
                       fmt::join(run.shards.numbers, ", "), run.shards.count);
  }
  if (missing > 0) return "no result for " + counted(missing, "test");
  if (!run.filter.empty()) return "the run was filtered";
  if (!run.whole_suite) return "the cases were not the whole bundled suite";
  return {};
}

// Each failing test keeps those of its suspects that the run as a whole bears out.
std::vector<RankedSuspect> settle_suspects(Records& records) {
  std::vector<std::span<const judge::Suspect>> lists;
  for (const Record& record : records) {
    if (is_failure(record.standing.actual)) lists.emplace_back(record.result.outcome.suspects);
  }
  std::vector<RankedSuspect> ranked = rank_suspects(lists);
  for (Record& record : records) {
    record.suspects.clear();
    if (!is_failure(record.standing.actual)) continue;
    for (const RankedSuspect& entry : ranked) {
      for (const judge::Suspect& own : record.result.outcome.suspects) {
        if (own.fault == entry.suspect.fault) record.suspects.push_back(own);
      }
    }
  }
  return ranked;
}

std::vector<std::string> entries_without_test(Baseline baseline, const Records& records) {
  for (const Record& record : records) baseline.erase(record.result.heading.name);
  std::vector<std::string> names;
  for (const auto& [name, status] : baseline) names.push_back(name);
  return names;
}

int exit_status_of(const Summary& summary, const Records& records) {
  if (summary.ending == Ending::kInterrupted) return kInterruptedStatus;
  const auto fails_run = [](const Record& record) { return record.standing.fails_run(); };
  const auto ran = [](const Record& record) {
    return record.standing.actual != judge::Status::kSkip;
  };
  if (std::any_of(records.begin(), records.end(), fails_run) || summary.missing > 0 ||
      !summary.unknown_entries.empty()) {
    return kFailureStatus;
  }
  return std::any_of(records.begin(), records.end(), ran) ? kSuccessStatus : kNothingRanStatus;
}

}  // namespace

std::string_view name_of(Ending ending) {
  constexpr std::array<std::string_view, 3> kNames = {"finished", "fail-fast", "interrupted"};
  return kNames[static_cast<std::size_t>(ending)];
}

Summary summarise(const Plan& plan, Records& records, Ending ending) {
  std::sort(records.begin(), records.end(), [](const Record& a, const Record& b) {
    return a.result.heading.name < b.result.heading.name;
  });
  Summary summary{.ending = ending};
  summary.readings = settle(records);
  summary.missing = plan.run.planned - std::min(plan.run.planned, records.size());
  summary.gap = find_gap(plan.run, summary.missing, ending);

  std::vector<std::string> statuses;
  std::vector<std::string> skips;
  for (const Record& record : records) {
    statuses.push_back(record.standing.name());
    if (record.standing.actual == judge::Status::kSkip) skips.push_back(record.reason);
    if (is_failure(record.standing.actual)) ++summary.failing;
  }
  summary.statuses = tally(statuses);
  summary.skips = tally(skips);
  summary.verdicts = give_verdicts(plan.run, records, summary.readings, summary.gap);
  summary.suspects = settle_suspects(records);
  if (summary.gap.empty()) summary.unknown_entries = entries_without_test(plan.baseline, records);
  summary.exit_status = exit_status_of(summary, records);
  return summary;
}

std::string tested_party(const DriverDescription& driver) {
  const std::string& name = driver.renderer.empty() ? driver.name : driver.renderer;
  if (!driver.layer) return name;
  return fmt::format("the pixtex layer on {}, not the driver's own extensions", name);
}

}  // namespace pixtex::report
