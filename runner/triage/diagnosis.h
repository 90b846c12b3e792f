// Names the known faults that account for a failed test.
#pragma once

#include <string_view>
#include <vector>

#include "case/test.h"
#include "driver/observations.h"
#include "judge/judge.h"

namespace pixtex::triage {

// Every fault that matches, the narrowest first; none unless `outcome` is a Fail of some step. The
// result depends on these arguments alone. It replays the test, so it must not run in a process
// that has loaded a vendor's library. Safe to call from several threads.
std::vector<judge::Suspect> diagnose(const cases::Test& test, const driver::Observations& observed,
                                     const judge::Outcome& outcome);

// Whether a driver that had the fault of this name, and no other, would fail the test.
bool would_fail(std::string_view fault, const cases::Test& test, const judge::Rules& rules);

}  // namespace pixtex::triage
