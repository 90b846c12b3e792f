// Sets of second readings, as numbers.
#pragma once

#include "judge/outcome.h"
#include "model/readings.h"

namespace pixtex::judge {

// Bit i picks the second reading of model::kOpenRulings[i].
using Combination = unsigned;
inline constexpr Combination kCombinations = 1U << model::kOpenRulings.size();

model::Readings readings_of(Combination combination);
Combination combination_of(const model::Readings& readings);

constexpr bool contains(ReadingSet set, Combination combination) {
  return (set >> combination & 1) != 0;
}

}  // namespace pixtex::judge
