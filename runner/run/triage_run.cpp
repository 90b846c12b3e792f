#include "run/triage_run.h"

#include <algorithm>
#include <map>

#include "files/text.h"
#include "run/player.h"

namespace pixtex::run {
namespace {

// A smaller test that takes this much longer than any that failed has hung.
constexpr double kTimeoutFactor = 10;
constexpr Seconds kLeastTimeout{5};

// With the size at which the driver could run it.
const cases::Entry* entry_as_run(const cases::Entry& largest, const judge::Result& result) {
  const cases::Entry* entry = &largest;
  while (!result.cut_to.empty() && entry->size() != result.cut_to) entry = entry->smaller();
  return entry;
}

// Not a hang, a flake or a crash that another test caused: those say nothing when played alone.
bool is_worth_playing_again(const judge::Record& record) {
  const judge::Result& result = record.result;
  if (!record.status.fails_run() || record.status.is_flake()) return false;
  if (record.status.actual == judge::Status::kCrash) return result.ran_before.empty();
  return record.status.actual == judge::Status::kFail && !result.outcome.failures.empty();
}

}  // namespace

triage::Evidence examine_failures(const Scheduler& scheduler, const judge::Records& records,
                                  const TriageOptions& options) {
  const Plan& plan = scheduler.plan();
  std::map<std::string_view, const judge::Record*> by_name;
  for (const judge::Record& record : records) by_name[record.result.heading.name] = &record;

  triage::Examination examination{
      .rules = plan.rules, .jobs = plan.jobs, .seconds = options.seconds};
  Seconds timeout = kLeastTimeout;
  for (const cases::Entry& test : plan.tests) {
    const auto found = by_name.find(files::printable(test.heading().name));
    if (found == by_name.end()) continue;
    const judge::Result& result = found->second->result;
    const judge::Outcome& outcome = result.outcome;
    if (outcome.status == judge::Status::kPass || outcome.status == judge::Status::kWarn) {
      examination.passing.push_back(entry_as_run(test, result));
    } else if (is_worth_playing_again(*found->second)) {
      examination.failing.push_back(entry_as_run(test, result));
      timeout = std::max(timeout, Seconds(kTimeoutFactor * result.seconds));
    }
  }

  if (examination.failing.empty() && !options.is_shard) return {};

  WorkerOptions worker = plan.worker;
  worker.timeout = std::min(worker.timeout, timeout);
  const StopRequest stop;
  examination.make_player = [&] { return make_player(worker, stop, options.tokens); };
  examination.driver_has = [&](std::string_view name) {
    return scheduler.features().supplies(name);
  };
  examination.on_progress = [&](std::size_t done, std::size_t total) {
    if (stop.is_made()) throw Stopped();
    options.on_progress(done, total);
  };
  return triage::examine(examination);
}

}  // namespace pixtex::run
