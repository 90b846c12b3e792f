#pragma once

#include <cstdint>

namespace pixtex::cases {

// The finaliser of SplitMix64: nearby numbers give unrelated ones.
constexpr std::uint64_t scrambled(std::uint64_t bits) {
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
  return bits ^ bits >> 31;
}

}  // namespace pixtex::cases
