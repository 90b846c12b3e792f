#pragma once

#include "driver/observations.h"
#include "fuzz/search.h"

namespace pixtex::fuzz {

driver::Observations play(const Script& script, const cases::Test& test,
                          const Candidate& candidate);
driver::Observations play_reference(const Script& script, const cases::Test& test);

}  // namespace pixtex::fuzz
