// A test's "readings" in results.json: a bit for each combination of the first five open rulings,
// with the first reading of every later one.
#pragma once

#include <cstdint>

#include "judge/combinations.h"

namespace pixtex::report {

std::uint32_t mask_of(const judge::CombinationSet& set);
judge::CombinationSet combinations_in(std::uint32_t mask);
// Whether the mask tells the whole set.
bool fits_mask(const judge::CombinationSet& set);

}  // namespace pixtex::report
