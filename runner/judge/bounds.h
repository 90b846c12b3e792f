// What a test allows, for those who need to know without having a driver's results to judge.
#pragma once

#include <cstddef>

#include "case/test.h"
#include "image/image.h"

namespace pixtex::judge {

// Where the result is undefined, the range is the format's whole one, and any NaN passes too.
struct ImageBounds {
  image::Image expected;
  image::Image low;
  image::Image high;
};

// `step` is an ImageCheck.
ImageBounds image_bounds(const cases::Test& test, std::size_t step, bool exact);
// The share of its pixels whose result GL leaves undefined. It reads no golden.
double undefined_fraction(const cases::Test& test, std::size_t step);

// `step` is a call that states what it returns.
cases::Returns return_bounds(const cases::Test& test, std::size_t step, bool exact);

}  // namespace pixtex::judge
