// Whether what a driver did is what the reference does with a fault.
#pragma once

#include "judge/outcome.h"
#include "judge/replays.h"

namespace pixtex::triage {

// In the worst pixel of a failure that has one, `faulty` is nearer to the driver than `faultless`
// is.
bool comes_nearer_at_worst(const driver::Observations& faulty,
                           const driver::Observations& faultless, const judge::Failure& failure);

// A quick and rough test. `faulty` comes nearer than the expected value in most pixels that failed,
// and gives the driver's answer to each call that failed.
bool comes_near(const driver::Observations& faulty, const driver::Observations& observed,
                const judge::Outcome& outcome);

// Every step of `observed` is what a driver could give that has the fault of `faulty`, and is
// otherwise as imprecise as the rules allow.
bool accounts_for(judge::Replays& faulty, judge::Combination readings,
                  const driver::Observations& observed);

// The pixels of the two runs' images that are clearly not the same.
std::size_t count_unlike_pixels(const cases::Test& test, const driver::Observations& a,
                                const driver::Observations& b);

}  // namespace pixtex::triage
