// Numbers that are likely to find a difference: ties, edges of ranges and special floats.
#pragma once

#include "case/test.h"
#include "fuzz/random.h"

namespace pixtex::fuzz {

// Mostly within [low, high]. It is a float exactly.
double awkward_float(Random& random, double low, double high);

cases::Bytes random_data(std::uint64_t seed, cases::ElementType type, std::size_t size);

}  // namespace pixtex::fuzz
