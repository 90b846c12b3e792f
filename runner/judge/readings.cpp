#include "judge/readings.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "judge/judge.h"

namespace pixtex::judge {
namespace {

std::vector<std::string_view> names_in(Combination combination) {
  std::vector<std::string_view> names;
  for (std::size_t i = 0; i < model::kOpenRulings.size(); ++i) {
    if ((combination >> i & 1) != 0) names.push_back(model::kOpenRulings[i].name);
  }
  return names;
}

std::string in_words(Combination combination) {
  if (combination == 0) return "the goldens' readings";
  return fmt::format("the reading {}", fmt::join(names_in(combination), " with "));
}

// Of the combinations that `merit` rates highest, the one with the fewest second readings.
template <typename Merit>
Combination best_combination(Merit merit) {
  const auto rank = [&](Combination c) { return std::pair(merit(c), -std::popcount(c)); };
  Combination best = 0;
  for (Combination c = 1; c < kCombinations; ++c) {
    if (rank(c) > rank(best)) best = c;
  }
  return best;
}

void settle(Outcome& outcome, Combination followed) {
  const auto least_within = [&](Combination bound) {
    return best_combination(
        [&](Combination c) { return (c & ~bound) == 0 && contains(outcome.readings, c); });
  };
  if (!contains(outcome.readings, followed)) {
    outcome.status = Status::kFail;
    outcome.reason =
        fmt::format("the driver mixes readings: this test follows {}, but most follow {}",
                    in_words(least_within(kCombinations - 1)), in_words(followed));
  } else if (contains(outcome.readings, 0)) {
    outcome.status = Status::kPass;
    outcome.reason.clear();
  } else {
    outcome.status = Status::kWarn;
    outcome.reason = fmt::format("follows {}", in_words(least_within(followed)));
  }
}

}  // namespace

model::Readings readings_of(Combination combination) {
  model::Readings readings;
  for (std::size_t i = 0; i < model::kOpenRulings.size(); ++i) {
    readings.*model::kOpenRulings[i].flag = (combination >> i & 1) != 0;
  }
  return readings;
}

Combination combination_of(const model::Readings& readings) {
  Combination combination = 0;
  for (std::size_t i = 0; i < model::kOpenRulings.size(); ++i) {
    if (readings.*model::kOpenRulings[i].flag) combination |= 1U << i;
  }
  return combination;
}

std::vector<std::string_view> settle_readings(std::span<Outcome> outcomes) {
  const Combination followed = best_combination([&](Combination c) {
    return std::count_if(outcomes.begin(), outcomes.end(),
                         [&](const Outcome& outcome) { return contains(outcome.readings, c); });
  });
  for (Outcome& outcome : outcomes) {
    if (outcome.readings != 0) settle(outcome, followed);
  }
  return names_in(followed);
}

}  // namespace pixtex::judge
