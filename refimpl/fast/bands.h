// Shares the rows of a command among threads.
#pragma once

#include <cstdint>
#include <functional>

#include "fast/machine.h"

namespace pixtex::fast {

struct Threading {
  int max_threads = 1;
  int size_factor = 1;
};

// Runs the rows from `first` up to `end`. It must not throw.
using BandFunction = std::function<void(Machine& machine, std::int64_t first, std::int64_t end)>;

// Covers all rows, each of at most `width` pixels, and returns when they are done.
void run_bands(const Code& code, int width, std::int64_t rows, const Threading& threading,
               const BandFunction& run_band);

}  // namespace pixtex::fast
