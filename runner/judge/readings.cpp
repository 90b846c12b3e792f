#include "judge/readings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <map>

namespace pixtex::judge {
namespace {

const model::OpenRuling& open_ruling(Combination ruling) {
  return model::kOpenRulings[static_cast<std::size_t>(std::countr_zero(ruling))];
}

std::string in_words(Combination combination) {
  if (combination == 0) return "the goldens' readings";
  return fmt::format("the reading {}", fmt::join(names_in(combination), " with "));
}

void settle(Outcome& outcome, Combination followed) {
  const CombinationSet& passing = outcome.passes_under;
  if (!passing.contains(followed)) {
    outcome.status = Status::kFail;
    outcome.reason =
        fmt::format("the driver mixes readings: this test follows {}, but most follow {}",
                    in_words(*passing.least_within(kAllRulings)), in_words(followed));
  } else if (passing.contains(0)) {
    outcome.status = Status::kPass;
    outcome.reason.clear();
  } else {
    outcome.status = Status::kWarn;
    outcome.reason = fmt::format("follows {}", in_words(*passing.least_within(followed)));
  }
}

}  // namespace

model::Readings readings_of(Combination combination) {
  model::Readings readings;
  for (const Combination ruling : each_ruling(combination))
    readings.*open_ruling(ruling).flag = true;
  return readings;
}

Combination combination_of(const model::Readings& readings) {
  Combination combination = 0;
  for (std::size_t i = 0; i < model::kOpenRulings.size(); ++i) {
    if (readings.*model::kOpenRulings[i].flag) combination |= Combination{1} << i;
  }
  return combination;
}

std::vector<std::string_view> names_in(Combination rulings) {
  std::vector<std::string_view> names;
  for (const Combination ruling : each_ruling(rulings & kAllRulings)) {
    names.push_back(open_ruling(ruling).name);
  }
  return names;
}

Combination ruling_named(std::string_view name) {
  for (std::size_t i = 0; i < model::kOpenRulings.size(); ++i) {
    if (model::kOpenRulings[i].name == name) return Combination{1} << i;
  }
  return 0;
}

Combination settle_readings(std::span<Outcome> outcomes) {
  std::map<CombinationSet, std::size_t> sets;
  for (const Outcome& outcome : outcomes) ++sets[outcome.passes_under];
  const Combination followed = most_common_combination(sets);
  for (Outcome& outcome : outcomes) {
    if (!outcome.passes_under.empty()) settle(outcome, followed);
  }
  return followed;
}

}  // namespace pixtex::judge
