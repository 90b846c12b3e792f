// Which readings a driver may be following, found without the cost of a legal range for each.
#pragma once

#include <vector>

#include "judge/replays.h"

namespace pixtex::judge {

// The two combinations within `accepted` whose results are nearest to the driver's, but none
// further than the first readings. If it follows any, it is one of these, or one that gives the
// same.
std::vector<Combination> nearest_combinations(Replays& replays,
                                              const driver::Observations& observed,
                                              Combination accepted);

}  // namespace pixtex::judge
