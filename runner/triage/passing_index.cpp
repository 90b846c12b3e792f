#include "triage/passing_index.h"

#include <bit>

namespace pixtex::triage {
namespace {

constexpr std::size_t kWordBits = 64;

std::vector<std::uint64_t> bits_for(const std::vector<std::uint32_t>& numbers, std::size_t count) {
  std::vector<std::uint64_t> bits(count / kWordBits + 1);
  for (const std::uint32_t n : numbers) bits[n / kWordBits] |= std::uint64_t{1} << n % kWordBits;
  return bits;
}

// An empty `bits` stands for all.
void intersect(std::vector<std::uint64_t>& bits, const std::vector<std::uint64_t>& other) {
  if (bits.empty()) bits = other;
  for (std::size_t i = 0; i < bits.size(); ++i) bits[i] &= other[i];
}

}  // namespace

PassingIndex::PassingIndex(const PassedTests& passed) : passed_(passed) {
  for (const auto& [fact, tests] : passed.by_call_fact) {
    tests_[fact] = bits_for(tests, passed.names.size());
  }
  for (const auto& [fact, draws] : passed.by_draw_fact) {
    draws_[fact] = bits_for(draws, passed.test_of_draw.size());
  }
}

std::vector<std::uint32_t> PassingIndex::tests_with(const std::set<std::string>& facts) const {
  Bits tests;
  Bits draws;
  for (const std::string& fact : facts) {
    if (const auto of_tests = tests_.find(fact); of_tests != tests_.end()) {
      intersect(tests, of_tests->second);
    } else if (const auto of_draws = draws_.find(fact); of_draws != draws_.end()) {
      intersect(draws, of_draws->second);
    } else {
      return {};
    }
  }
  std::vector<std::uint32_t> found;
  const auto add = [&](std::uint32_t test) {
    const bool has_calls = tests.empty() || (tests[test / kWordBits] >> test % kWordBits & 1) != 0;
    if (has_calls && (found.empty() || found.back() != test)) found.push_back(test);
  };
  for (std::uint32_t test = 0; draws.empty() && test < passed_.names.size(); ++test) add(test);
  for (std::size_t i = 0; i < draws.size(); ++i) {
    for (std::uint64_t word = draws[i]; word != 0; word &= word - 1) {
      add(passed_.test_of_draw[i * kWordBits + static_cast<std::size_t>(std::countr_zero(word))]);
    }
  }
  return found;
}

}  // namespace pixtex::triage
