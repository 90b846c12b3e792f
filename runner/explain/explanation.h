// The history of one pixel in one test.
#pragma once

#include <string>

#include "case/test.h"
#include "explain/trace.h"
#include "faults/fault.h"

namespace pixtex::explain {

// For each step that gives the pixel a fragment, its value after each stage; and for each step that
// changes or checks it, what the framebuffer then holds. `fault` may be an empty one.
std::string explanation(const cases::Test& test, Place place, const faults::Fault& fault,
                        const model::Readings& readings);

}  // namespace pixtex::explain
