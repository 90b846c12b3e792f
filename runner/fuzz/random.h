#pragma once

#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <random>

namespace pixtex::fuzz {

// The standard fixes the engine's output but not that of its distributions, so a seed means the
// same everywhere only without them.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::uint64_t bits() { return engine_() >> 32; }  // 32 of them
  int between(int low, int high) {
    return low + static_cast<int>(bits() % static_cast<std::uint64_t>(high - low + 1));
  }
  bool one_in(int n) { return between(1, n) == 1; }
  double real(double low, double high) {
    return low + (high - low) * 0x1p-32 * static_cast<double>(bits());
  }

  template <typename List>
  auto among(const List& list) {
    return std::data(list)[bits() % std::size(list)];
  }
  double among(std::initializer_list<double> list) { return among<>(list); }

 private:
  // Knuth's 64-bit constants. Unlike a Mersenne twister, it costs nothing to seed.
  std::linear_congruential_engine<std::uint64_t, 6364136223846793005U, 1442695040888963407U, 0>
      engine_;
};

// A seed that is unrelated to those of nearby arguments.
inline std::uint64_t mix_seeds(std::uint64_t a, std::uint64_t b) {
  std::uint32_t words[2];
  std::seed_seq{a, a >> 32, b, b >> 32}.generate(std::begin(words), std::end(words));
  return std::uint64_t{words[0]} << 32 | words[1];
}

}  // namespace pixtex::fuzz
