// Pixel data from a description.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "model/image_layout.h"
#include "syntax/number.h"
#include "syntax/sources.h"
#include "syntax/value.h"

namespace pixtex::cases {

// The image that a generator fills.
struct Canvas {
  model::Extent size{1, 1, 1, 1};
  int dimensions = 2;

  [[nodiscard]] std::int64_t count() const {
    // Beside an empty axis, the others may be long enough to overflow.
    if (size[2] == 0 || size[3] == 0) return 0;
    return std::int64_t{size[0]} * size[1] * size[2] * size[3];
  }
};

// One channel of one pixel.
struct Site {
  model::Extent at{};
  std::int64_t index = 0;
  std::size_t channel = 0;
};

using Generator = std::function<Number(const Site&)>;

// Throws Mistake. Unless it `is_needed`, the generator is only checked, and may not be called.
Generator read_generator(const Value& description, const Canvas& canvas, Sources& sources,
                         bool is_needed);

}  // namespace pixtex::cases
