// Quick runs that rule faults out. The fast path plays the commands that a fault leaves alone, so
// what they suggest is then confirmed on the reference.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "case/test.h"
#include "driver/observations.h"
#include "faults/fault.h"

namespace pixtex::triage {

struct Survey {
  driver::Observations faultless;
  // The faults that the test gives a chance to act, in the order of all_faults().
  std::vector<const faults::Fault*> reached;
};

Survey survey(const cases::Test& test);

// Plays the test without a fault, and shows `watch` each command with the index of its step.
void watch_jobs(const cases::Test& test,
                const std::function<void(std::size_t step, const variants::Job&)>& watch);

// With a `worst_pixel`, no other pixel of the framebuffer is sure to be right.
driver::Observations screen(const cases::Test& test, const faults::Fault& fault,
                            const model::Readings& readings = {},
                            std::optional<std::array<int, 2>> worst_pixel = {});

}  // namespace pixtex::triage
