// The examination of a run's failures, on workers of its own.
#pragma once

#include <cstddef>
#include <functional>

#include "judge/result.h"
#include "run/scheduler.h"
#include "syntax/number.h"
#include "triage/examination.h"

namespace pixtex::run {

struct TriageOptions {
  cases::TokenOverrides tokens;
  bool is_shard = false;  // then its passing tests may speak of another shard's failures
  double seconds = triage::kDefaultTriageSeconds;
  std::function<void(std::size_t done, std::size_t total)> on_progress;  // called on any thread
};

// `records` are those of the scheduler's run. Only what fails the run is played again, so a failure
// that a baseline expects costs nothing. Throws Stopped after a signal.
triage::Evidence examine_failures(const Scheduler& scheduler, const judge::Records& records,
                                  const TriageOptions& options);

}  // namespace pixtex::run
