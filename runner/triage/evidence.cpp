#include "triage/evidence.h"

#include <algorithm>
#include <numeric>

namespace pixtex::triage {
namespace {

void append(std::vector<std::uint32_t>& numbers, const std::vector<std::uint32_t>& more,
            std::size_t offset) {
  for (const std::uint32_t number : more) {
    numbers.push_back(number + static_cast<std::uint32_t>(offset));
  }
}

// Sorts the items, equal ones keeping their order, and gives them their new numbers in `index`.
// Returns the new number of each.
template <typename Item>
std::vector<std::uint32_t> sort_items(std::vector<Item>& items, PassedTests::Index& index) {
  std::vector<std::uint32_t> order(items.size());
  std::iota(order.begin(), order.end(), 0U);
  std::ranges::stable_sort(order,
                           [&](std::uint32_t a, std::uint32_t b) { return items[a] < items[b]; });
  std::vector<std::uint32_t> places(items.size());
  for (std::uint32_t place = 0; place < order.size(); ++place) places[order[place]] = place;
  std::ranges::sort(items);
  for (auto& [fact, numbers] : index) {
    for (std::uint32_t& number : numbers) number = places[number];
    std::ranges::sort(numbers);
  }
  return places;
}

}  // namespace

void Evidence::add(const Evidence& other) {
  failed.insert(other.failed.begin(), other.failed.end());
  refuted_faults.insert(other.refuted_faults.begin(), other.refuted_faults.end());
  out_of_time += other.out_of_time;

  const std::size_t tests = passed.names.size();
  const std::size_t draws = passed.test_of_draw.size();
  passed.names.insert(passed.names.end(), other.passed.names.begin(), other.passed.names.end());
  append(passed.test_of_draw, other.passed.test_of_draw, tests);
  for (const auto& [fact, numbers] : other.passed.by_call_fact) {
    append(passed.by_call_fact[fact], numbers, tests);
  }
  for (const auto& [fact, numbers] : other.passed.by_draw_fact) {
    append(passed.by_draw_fact[fact], numbers, draws);
  }
  const std::vector<std::uint32_t> places = sort_items(passed.names, passed.by_call_fact);
  for (std::uint32_t& test : passed.test_of_draw) test = places[test];
  sort_items(passed.test_of_draw, passed.by_draw_fact);
}

}  // namespace pixtex::triage
