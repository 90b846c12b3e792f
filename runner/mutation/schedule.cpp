#include "mutation/schedule.h"

#include <algorithm>
#include <map>
#include <random>

namespace pixtex::mutation {

bool is_large(const cases::Entry* test) {
  constexpr int kMostPixels = 2048;
  return test->smaller() != nullptr ||
         std::int64_t{test->framebuffer().width} * test->framebuffer().height > kMostPixels;
}

std::vector<const cases::Entry*> likeliest_first(const std::vector<cases::Entry>& tests) {
  // Neighbours by name differ in one value of their matrix, so they are shuffled. std::shuffle
  // would give another order with each standard library.
  std::minstd_rand random;
  std::multimap<std::uint_fast32_t, const cases::Entry*> shuffled;
  for (const cases::Entry& test : tests) shuffled.emplace(random(), &test);

  std::map<std::filesystem::path, std::size_t> turns;
  std::multimap<std::pair<bool, std::size_t>, const cases::Entry*> by_turn;
  for (const auto& [key, test] : shuffled) {
    by_turn.emplace(std::pair(is_large(test), turns[test->heading().file]++), test);
  }
  std::vector<const cases::Entry*> order;
  order.reserve(by_turn.size());
  for (const auto& [turn, test] : by_turn) order.push_back(test);
  return order;
}

}  // namespace pixtex::mutation
