// The order in which tests are tried on faults.
#pragma once

#include <vector>

#include "case/suite.h"

namespace pixtex::mutation {

// By its framebuffer, or as it has a size to cut.
bool is_large(const cases::Entry* test);

// The tests of one case mostly catch the same faults, so each case gets a turn before any gets a
// second. Large tests come last, when few faults are left.
std::vector<const cases::Entry*> likeliest_first(const std::vector<cases::Entry>& tests);

}  // namespace pixtex::mutation
