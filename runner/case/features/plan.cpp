#include "features/plan.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>

#include "syntax/label.h"
#include "syntax/limits.h"
#include "syntax/number.h"
#include "syntax/scramble.h"
#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

// A pair may be in a test and still bear on no pixel, so gaps are filled to this many tests.
constexpr int kTestsOfEachPair = 2;
constexpr std::uint32_t kSeeds = 1'000'000;

std::uint64_t hash_with(std::uint64_t hash, std::string_view text) {
  constexpr std::uint64_t kFnvPrime = 0x100000001B3;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * kFnvPrime;
  return scrambled(hash);
}

// Interactions need many features on at once, and fast paths need nearly all of them off. So some
// tests are dense, and some are sparse.
double share_in_test(double share, std::uint64_t test) {
  const std::array shares = {std::sqrt(share), share, share, share * share * std::sqrt(share)};
  return shares[test % shares.size()];
}

// The values from the most wanted to the least. Each has as many lots as its weight.
std::vector<std::size_t> rank_values(const Feature& feature, std::uint64_t test) {
  const std::uint64_t hash = hash_with(test, feature.name);
  const bool is_on = !feature.share || static_cast<double>(hash >> 11) * 0x1p-53 <
                                           share_in_test(*feature.share, test);
  std::vector<std::pair<std::uint64_t, std::size_t>> lots;
  for (const FeatureValue& value : feature.values) {
    std::uint64_t best = value.is_off() && !is_on ? UINT64_MAX : 0;
    std::uint64_t lot = hash_with(hash, value.label);
    for (int i = 0; !value.is_off() && i < value.weight; ++i, lot = scrambled(lot))
      best = std::max(best, lot);
    lots.emplace_back(best, lots.size());
  }
  std::sort(lots.begin(), lots.end(), std::greater());
  std::vector<std::size_t> ranked;
  ranked.reserve(lots.size());
  for (const auto& [lot, value] : lots) ranked.push_back(value);
  return ranked;
}

// How many of the planned tests hold each pair of values.
class PairCounts {
 public:
  explicit PairCounts(const FeatureTable& table)
      : terms_(terms_of(table)), counts_(terms_.size() * terms_.size()) {}

  void add(const Crossing& crossing) {
    std::vector<std::size_t> held;
    for (std::size_t i = 0; i < terms_.size(); ++i) {
      if (crossing.values[terms_[i].feature] != terms_[i].value) continue;
      for (const std::size_t earlier : held) ++counts_[earlier * terms_.size() + i];
      held.push_back(i);
    }
  }

  // The pairs that are in too few tests, and that one with these choices could hold.
  [[nodiscard]] std::vector<std::size_t> gaps(const Choices& choices) const {
    std::vector<std::size_t> pairs;
    for (std::size_t pair = 0; pair < counts_.size(); ++pair) {
      const auto both = conditions_of(pair);
      if (both[0].feature < both[1].feature && counts_[pair] < kTestsOfEachPair &&
          Choices(choices).demand(both)) {
        pairs.push_back(pair);
      }
    }
    std::sort(pairs.begin(), pairs.end(),
              [](std::size_t a, std::size_t b) { return scrambled(a) < scrambled(b); });
    return pairs;
  }

  // Demands as many of the gaps as go together, first those that no test holds.
  void fill(const std::vector<std::size_t>& gaps, Choices& choices) const {
    for (int count = 0; count < kTestsOfEachPair; ++count) {
      for (const std::size_t pair : gaps) {
        if (counts_[pair] == count) choices.demand(conditions_of(pair));
      }
    }
  }

 private:
  [[nodiscard]] std::array<Condition, 2> conditions_of(std::size_t pair) const {
    return {terms_[pair / terms_.size()].condition(), terms_[pair % terms_.size()].condition()};
  }

  std::vector<Term> terms_;
  std::vector<int> counts_;
};

void check_values_can_occur(const FeatureTable& table) {
  for (const Term& term : terms_of(table)) {
    if (Choices(table).demand(term.feature, term.value)) continue;
    const FeatureValue& value = table.features()[term.feature].values[term.value];
    value.parts.back().reject(
        fmt::format("no test can meet the conditions of {}; loosen them", quote(value.label)));
  }
}

}  // namespace

std::vector<Term> terms_of(const FeatureTable& table) {
  std::vector<Term> terms;
  for (std::size_t feature = 0; feature < table.features().size(); ++feature) {
    const std::vector<FeatureValue>& values = table.features()[feature].values;
    for (std::size_t value = 0; value < values.size(); ++value) {
      if (!values[value].is_off()) terms.push_back({feature, value});
    }
  }
  return terms;
}

Crossing draw_crossing(std::string label, Choices choices) {
  const std::uint64_t hash = hash_with(1, label);
  Crossing crossing{.label = std::move(label),
                    .seed = static_cast<std::uint32_t>(scrambled(hash) % kSeeds)};
  for (const Feature& feature : choices.table().features()) {
    const std::vector<std::size_t> ranked = rank_values(feature, hash);
    const auto chosen = std::find_if(ranked.begin(), ranked.end(), [&](std::size_t value) {
      return choices.demand(crossing.values.size(), value);
    });
    if (chosen == ranked.end()) {
      throw Mistake(feature.origin,
                    fmt::format("no value of {} suits the test {}; add one with no conditions, or "
                                "give the feature a \"share\"",
                                quote(feature.name), crossing.label));
    }
    crossing.values.push_back(*chosen);
  }
  return crossing;
}

std::vector<Crossing> plan_crossings(const FeatureTable& table, const Value& tests, Scope& scope) {
  check_values_can_occur(table);
  if (tests.object().empty()) tests.reject_for("at least one group of tests");
  std::vector<Crossing> crossings;
  PairCounts counts(table);
  for (const auto& [name, group] : tests.object()) {
    group.allow_keys({"count", "only", "unless", "fills_gaps", "covers", "comment"});
    Choices allowed(table);
    if (!allowed.demand(table.read_conditions(group, scope)))
      group.reject(fmt::format("no test can meet the conditions of {}; loosen them", quote(name)));
    const Value* const fills = group.find("fills_gaps");
    const bool fills_gaps = fills != nullptr && read_integer(*fills, 0, 1, "true or false") == 1;
    const std::vector<std::size_t> gaps =
        fills_gaps ? counts.gaps(allowed) : std::vector<std::size_t>();
    const auto room = static_cast<std::int64_t>(kMaxTestsInFile - crossings.size());
    const std::int64_t count = read_integer(group.at("count"), 1, room, "the count of tests");
    for (std::int64_t number = 0; number < count; ++number) {
      Choices choices = allowed;
      counts.fill(gaps, choices);
      crossings.push_back(
          draw_crossing(fmt::format("{}.{:03}", as_name_part(name), number), choices));
      crossings.back().group = group;
      counts.add(crossings.back());
    }
  }
  return crossings;
}

}  // namespace pixtex::cases
