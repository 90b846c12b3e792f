// A worker, as triage plays tests on it.
#pragma once

#include "run/worker.h"
#include "syntax/number.h"
#include "triage/player.h"

namespace pixtex::run {

// With a worker of its own, which starts at the first test. The tests have the registry's tokens,
// and the driver gets the vendor's `tokens` in their place. It throws Stopped once `stop` is made.
triage::Player make_player(const WorkerOptions& options, const StopRequest& stop,
                           const cases::TokenOverrides& tokens = {});

}  // namespace pixtex::run
