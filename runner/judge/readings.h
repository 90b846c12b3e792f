// The readings of the open rulings that a driver follows.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "judge/combinations.h"
#include "judge/outcome.h"
#include "model/readings.h"

namespace pixtex::judge {

static_assert(model::kOpenRulings.size() < 64);
inline constexpr Combination kAllRulings = (Combination{1} << model::kOpenRulings.size()) - 1;

model::Readings readings_of(Combination combination);
Combination combination_of(const model::Readings& readings);
std::vector<std::string_view> names_in(Combination rulings);
// 0 if no open ruling has that name.
Combination ruling_named(std::string_view name);

// Finds the one combination that explains most of a run, and fails each test that passes only under
// others. It rests on Outcome::passes_under alone, so it can be applied again, as to merged shards.
Combination settle_readings(std::span<Outcome> outcomes);

}  // namespace pixtex::judge
