#pragma once

#include <cstdint>
#include <functional>

namespace pixtex::fuzz {

// A seed and an iteration's number decide its calls.
struct Iterations {
  std::uint64_t seed = 0;
  std::uint64_t first = 0;
  std::uint64_t count = 0;
  int jobs = 1;
  std::function<void(std::uint64_t done)> on_progress;  // called by one thread at a time
};

}  // namespace pixtex::fuzz
