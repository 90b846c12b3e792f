// The order in which tests are tried on faults, and the threads that try them.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "case/suite.h"

namespace pixtex::mutation {

// By its framebuffer, or as it has a size to cut.
bool is_large(const cases::Entry* test);

// The tests of one case mostly catch the same faults, so each case gets a turn before any gets a
// second. Large tests come last, when few faults are left.
std::vector<const cases::Entry*> likeliest_first(const std::vector<cases::Entry>& tests);

void in_parallel(std::size_t count, int jobs, const std::function<void(std::size_t)>& work);

}  // namespace pixtex::mutation
