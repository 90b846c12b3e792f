// Most checks are met to the bit, which takes no ranges to see.
#pragma once

#include <cstddef>

#include "driver/observations.h"
#include "judge/replays.h"

namespace pixtex::judge {

// Whether a step's pixels pass under the goldens' readings by being the very ones that it states.
// If not, they may still pass. Throws CaseError for a bad golden.
bool is_as_stated(Replays& replays, std::size_t step, const driver::Observation& observed,
                  bool exact);

}  // namespace pixtex::judge
