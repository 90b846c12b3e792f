// A call for people, as it would stand in C.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "case/test.h"

namespace pixtex::listing {

// "glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA8, 64, 0, GL_RED, GL_FLOAT, {0, 0.25, ... 64 in all})",
// with `most_values` of each array. A pointer that GL writes is "...".
std::string call_text(const cases::Call& call, std::size_t most_values = 8);

// The fewest digits that read back as the same element: "0.1", "-0", "inf", "nan".
std::string number_text(double value, cases::ElementType type);

// "{1, 2}", or "{1, 2, ... 64 in all}" if these are only the first of `count`.
std::string braced(const std::vector<std::string>& items, std::size_t count);

}  // namespace pixtex::listing
