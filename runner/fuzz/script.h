// A random sequence of GL calls. Its images are only seeds, as their lengths depend on the calls
// before them.
#pragma once

#include <cstdint>
#include <vector>

#include "case/test.h"
#include "footprint/scalar_call.h"
#include "model/readings.h"

namespace pixtex::fuzz {

struct Line {
  cases::ScalarCall call;
  std::vector<double> array;    // what its pointer points to, repeated as needed
  std::uint64_t data_seed = 0;  // gives that instead, if `array` is empty
};

struct Script {
  cases::Framebuffer framebuffer;
  std::vector<Line> lines;
  model::Readings readings;
  bool has_three_bytes = false;  // an rgba8 pixel has no alpha in memory
  // Of the fast path: how large it takes each draw to be, and how many threads it may use.
  int size_factor = 1;
  int threads = 1;
};

Script random_script(std::uint64_t seed);

// With its data, and a look at the framebuffer after each call that draws. It expects no error,
// and leaves all else to the reference.
cases::Test to_test(const Script& script);

}  // namespace pixtex::fuzz
