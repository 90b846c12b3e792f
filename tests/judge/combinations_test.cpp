#include "judge/combinations.h"

#include <gmock/gmock.h>

#include <bit>
#include <random>
#include <set>

namespace pixtex::judge {
namespace {

constexpr Combination kSixRulings = 63;
constexpr Combination kEveryRuling = ~Combination{0};

// The combinations of six rulings whose bits are set in `table`.
CombinationSet set_of(std::uint64_t table) {
  return find_combinations(
      kEveryRuling, [](Combination) { return kSixRulings; },
      [&](Combination c) { return (table >> c & 1) != 0; });
}

TEST(Combinations, SetsAgreeWithTruthTables) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 50; ++round) {
    std::uint64_t a = random();
    a |= random();
    const std::uint64_t b = random();
    const CombinationSet both = set_of(a) & set_of(b);
    for (Combination c = 0; c <= kSixRulings; ++c) {
      ASSERT_EQ(both.contains(c), ((a & b) >> c & 1) != 0);
    }
  }
}

TEST(Combinations, TheMostCommonOneIsThatOfAnExhaustiveSearch) {
  std::mt19937_64 random(2);
  for (int round = 0; round < 50; ++round) {
    std::map<CombinationSet, std::size_t> sets;
    std::array<std::size_t, kSixRulings + 1> votes{};
    for (std::size_t weight = 1; weight <= 4; ++weight) {
      std::uint64_t table = random();
      table &= random();
      sets[set_of(table)] += weight;
      for (Combination c = 0; c <= kSixRulings; ++c) votes[c] += (table >> c & 1) * weight;
    }
    const auto merit = [&](Combination c) { return std::pair(votes[c], -std::popcount(c)); };
    Combination best = 0;
    for (Combination c = 0; c <= kSixRulings; ++c) best = merit(c) > merit(best) ? c : best;
    ASSERT_EQ(most_common_combination(sets), best);
  }
}

TEST(Combinations, RulingsThatAreNotInPlayCostNothing) {
  constexpr Combination kLate = Combination{1} << 60;
  int tried = 0;
  const CombinationSet set = find_combinations(
      kEveryRuling, [](Combination) { return kLate | 1; },
      [&](Combination c) { return ++tried > 0 && (c & kLate) != 0; });
  EXPECT_EQ(tried, 4);
  EXPECT_THAT(set.patterns(), testing::ElementsAre(Pattern{.second = kLate}));
}

TEST(Combinations, AReadingThatMakesOthersMootAddsOneTry) {
  constexpr Combination kOff = 8;
  std::set<Combination> tried;
  const CombinationSet set = find_combinations(
      kEveryRuling, [](Combination c) { return (c & kOff) != 0 ? 0 : kOff | 7; },
      [&](Combination c) { return tried.insert(c).second && (c == kOff || c == 1); });
  EXPECT_EQ(tried.size(), 9);
  EXPECT_TRUE(set.contains(kOff | 6));
  EXPECT_EQ(set.least_within(kOff | 6), kOff);
  EXPECT_FALSE(set.contains(3));
}

TEST(Combinations, ARunOfSixtyRulingsIsSettledThoughItMixesThem) {
  constexpr Combination kFollowed = 0x0A5F'03C9'6B12'77E4;
  std::map<CombinationSet, std::size_t> sets;
  for (const Combination ruling : each_ruling(kEveryRuling >> 4)) {
    CombinationSet usual;
    usual.add({ruling & ~kFollowed, ruling & kFollowed});
    sets[usual] = 20;
    CombinationSet stray;
    stray.add({ruling & kFollowed, ruling & ~kFollowed});
    sets[stray] = 1;
  }
  EXPECT_EQ(most_common_combination(sets), kFollowed);
}

}  // namespace
}  // namespace pixtex::judge
