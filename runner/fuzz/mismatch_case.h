#pragma once

#include "case/test.h"
#include "fuzz/search.h"

namespace pixtex::fuzz {

// The script as a test that states all that the reference gives.
cases::Test with_results(const Script& script);

// Drops what a case file cannot say of the script, as far as the candidate still differs.
Script with_fewest_conditions(Script script, const Candidate& candidate);

// The smallest such test on which the candidate differs from the reference.
cases::Test reduce_mismatch(const Script& script, const Candidate& candidate);

}  // namespace pixtex::fuzz
