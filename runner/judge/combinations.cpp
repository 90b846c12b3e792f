#include "judge/combinations.h"

#include <algorithm>
#include <bit>
#include <tuple>
#include <utility>

namespace pixtex::judge {
namespace {

bool includes(const Pattern& wide, const Pattern& narrow) {
  return ((wide.first & ~narrow.first) | (wide.second & ~narrow.second)) == 0;
}

// A branch-and-bound search, which fixes only rulings that some set still depends on.
class MajoritySearch {
 public:
  explicit MajoritySearch(const std::map<CombinationSet, std::size_t>& sets) : sets_(sets) {}

  Combination run() {
    visit(node_at({}));
    return std::get<2>(best_);
  }

 private:
  // The sets left out, the number of second readings, and which they are. Less is better, and
  // fixing another ruling never makes it less.
  using Cost = std::tuple<std::size_t, int, Combination>;

  struct Node {
    Pattern fixed;
    Cost cost;
    Combination open = 0;
  };

  [[nodiscard]] Node node_at(const Pattern& fixed) const {
    std::size_t left_out = 0;
    Combination open = 0;
    for (const auto& [set, count] : sets_) {
      bool is_possible = false;
      bool is_certain = false;
      Combination named = 0;
      for (const Pattern& pattern : set.patterns()) {
        if (!pattern.overlaps(fixed)) continue;
        is_possible = true;
        is_certain = is_certain || includes(pattern, fixed);
        named |= pattern.first | pattern.second;
      }
      if (!is_possible) left_out += count;
      if (!is_certain) open |= named;
    }
    return {fixed,
            {left_out, std::popcount(fixed.second), fixed.second},
            open & ~(fixed.first | fixed.second)};
  }

  void visit(const Node& node) {
    if (node.cost >= best_) return;
    if (node.open == 0) {
      best_ = node.cost;
      return;
    }
    const Combination ruling = std::bit_floor(node.open);
    Node likely = node_at({node.fixed.first | ruling, node.fixed.second});
    Node unlikely = node_at({node.fixed.first, node.fixed.second | ruling});
    if (unlikely.cost < likely.cost) std::swap(likely, unlikely);
    visit(likely);
    visit(unlikely);
  }

  const std::map<CombinationSet, std::size_t>& sets_;
  Cost best_ = {SIZE_MAX, 0, 0};
};

}  // namespace

std::vector<Combination> each_ruling(Combination rulings) {
  std::vector<Combination> each;
  for (; rulings != 0; rulings &= rulings - 1) each.push_back(rulings & -rulings);
  return each;
}

CombinationSet CombinationSet::all() {
  CombinationSet set;
  set.add({});
  return set;
}

void CombinationSet::add(Pattern pattern) {
  // Two patterns that differ only in the reading of one ruling become one without that ruling.
  for (auto other = patterns_.begin(); other != patterns_.end(); ++other) {
    if (includes(*other, pattern)) return;
    const Combination ruling = other->first ^ pattern.first;
    if (std::has_single_bit(ruling) && ruling == (other->second ^ pattern.second)) {
      patterns_.erase(other);
      return add({pattern.first & ~ruling, pattern.second & ~ruling});
    }
  }
  std::erase_if(patterns_, [&](const Pattern& other) { return includes(pattern, other); });
  patterns_.insert(std::upper_bound(patterns_.begin(), patterns_.end(), pattern), pattern);
}

bool CombinationSet::contains(Combination combination) const {
  return std::any_of(patterns_.begin(), patterns_.end(), [&](const Pattern& pattern) {
    return pattern.overlaps({~combination, combination});
  });
}

std::optional<Combination> CombinationSet::least_within(Combination bound) const {
  const auto rank = [](Combination c) { return std::pair(std::popcount(c), c); };
  std::optional<Combination> least;
  for (const Pattern& pattern : patterns_) {
    if ((pattern.second & ~bound) != 0) continue;
    if (!least || rank(pattern.second) < rank(*least)) least = pattern.second;
  }
  return least;
}

CombinationSet CombinationSet::operator&(const CombinationSet& other) const {
  CombinationSet both;
  for (const Pattern& a : patterns_) {
    for (const Pattern& b : other.patterns_) {
      if (a.overlaps(b)) both.add({a.first | b.first, a.second | b.second});
    }
  }
  return both;
}

CombinationSet find_combinations(Combination accepted,
                                 const std::function<Combination(Combination)>& rulings_at,
                                 const std::function<bool(Combination)>& holds) {
  CombinationSet found;
  const std::function<void(Pattern)> split = [&](Pattern part) {
    const auto open_at = [&](Combination c) { return rulings_at(c) & ~(part.first | c); };
    // A reading that makes others moot, as by turning their extension off, goes before them.
    std::vector<Combination> rulings = each_ruling(open_at(part.second));
    std::stable_sort(rulings.begin(), rulings.end(), [&](Combination a, Combination b) {
      return std::popcount(open_at(part.second | a)) < std::popcount(open_at(part.second | b));
    });
    for (const Combination ruling : rulings) {
      split({part.first, part.second | ruling});
      part.first |= ruling;
    }
    if (holds(part.second)) found.add(part);
  };
  split({.first = ~accepted});
  return found;
}

Combination most_common_combination(const std::map<CombinationSet, std::size_t>& sets) {
  return MajoritySearch(sets).run();
}

}  // namespace pixtex::judge
