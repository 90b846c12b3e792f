#include "report/readings_mask.h"

#include <algorithm>

#include "judge/readings.h"

namespace pixtex::report {
namespace {

constexpr judge::Combination kRulingsInMask = 0b11111;

// Saved files hold these places, so a new ruling goes after them.
static_assert(model::kOpenRulings[0].name == "sgix-divides-by-q" &&
              model::kOpenRulings[1].name == "lambda-sign-literal" &&
              model::kOpenRulings[2].name == "crossover-half" &&
              model::kOpenRulings[3].name == "scale-bias-extended-range" &&
              model::kOpenRulings[4].name == "keeps-precision");

}  // namespace

std::uint32_t mask_of(const judge::CombinationSet& set) {
  std::uint32_t mask = 0;
  for (judge::Combination c = 0; c <= kRulingsInMask; ++c) mask |= set.contains(c) ? 1U << c : 0;
  return mask;
}

judge::CombinationSet combinations_in(std::uint32_t mask) {
  judge::CombinationSet set;
  for (judge::Combination c = 0; c <= kRulingsInMask; ++c) {
    if ((mask >> c & 1) != 0) set.add({judge::kAllRulings & ~c, c});
  }
  return set;
}

bool fits_mask(const judge::CombinationSet& set) {
  return std::all_of(set.patterns().begin(), set.patterns().end(), [](const judge::Pattern& p) {
    return (judge::kAllRulings & ~kRulingsInMask & ~p.first) == 0;
  });
}

}  // namespace pixtex::report
