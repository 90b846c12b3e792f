// From lambda to the filter and the levels that a fragment samples.
#pragma once

#include <optional>

#include "model/texture.h"
#include "reference/fragment.h"

namespace pixtex::reference {

struct Levels {
  Filter filter = Filter::kNearest;
  std::size_t first = 0;                // counted from the base level
  std::optional<float> weight_of_next;  // if the next level is mixed in
};

Levels select_levels(const Fragment& fragment, const Texture& texture);

}  // namespace pixtex::reference
