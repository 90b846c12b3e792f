// Pixel data from a description.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>

#include "data/data_store.h"
#include "model/image_layout.h"
#include "syntax/expression.h"
#include "syntax/number.h"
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

// Gives the numbers of a stretch of one row, from a site on.
using Formula = std::function<void(Site first, std::span<Number> stretch)>;
inline constexpr std::size_t kLongestStretch = Expression::kMostPlaces;

// The formula whose number at each site is `at(site)`.
template <typename At>
Formula site_by_site(At at) {
  return [at = std::move(at)](Site site, std::span<Number> stretch) {
    for (Number& number : stretch) {
      number = at(site);
      ++site.at[0];
      ++site.index;
    }
  };
}

struct Generator {
  Formula formula;
  bool is_constant = false;  // every pixel is the same
};

// Throws Mistake.
Generator read_generator(const Value& description, const Canvas& canvas, DataStore& store);

}  // namespace pixtex::cases
