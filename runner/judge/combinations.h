// Combinations of readings of the open rulings, and sets of them.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

namespace pixtex::judge {

// Bit i picks the second reading of model::kOpenRulings[i], so 0 is the goldens' own combination.
// The same type holds a set of rulings.
using Combination = std::uint64_t;

// Each ruling of the set, as a set of one.
std::vector<Combination> each_ruling(Combination rulings);

// The combinations that take these readings, and either reading of every other ruling.
struct Pattern {
  Combination first = 0;
  Combination second = 0;

  [[nodiscard]] bool overlaps(const Pattern& other) const {
    return ((first & other.second) | (second & other.first)) == 0;
  }
  auto operator<=>(const Pattern&) const = default;
};

// A union of patterns, so that a ruling which makes no difference takes no room.
class CombinationSet {
 public:
  static CombinationSet all();

  void add(Pattern pattern);
  [[nodiscard]] const std::vector<Pattern>& patterns() const { return patterns_; }
  [[nodiscard]] bool empty() const { return patterns_.empty(); }
  [[nodiscard]] bool contains(Combination combination) const;
  // The member with the fewest second readings, all of them within `bound`.
  [[nodiscard]] std::optional<Combination> least_within(Combination bound) const;
  [[nodiscard]] CombinationSet operator&(const CombinationSet& other) const;
  bool operator<(const CombinationSet& other) const { return patterns_ < other.patterns_; }

 private:
  std::vector<Pattern> patterns_;
};

// The combinations, of the second readings in `accepted`, for which `holds` is true.
// `rulings_at(c)` gives all the rulings whose second reading, added to c, could change that. Only
// their combinations are tried.
CombinationSet find_combinations(Combination accepted,
                                 const std::function<Combination(Combination)>& rulings_at,
                                 const std::function<bool(Combination)>& holds);

// The combination that lies in most of the sets, each counted as often as the map says. Among
// equals, it has the fewest second readings.
Combination most_common_combination(const std::map<CombinationSet, std::size_t>& sets);

}  // namespace pixtex::judge
