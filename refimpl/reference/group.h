// A pixel group: one pixel of a rectangle, on its way through the pipeline.
#pragma once

#include <variant>

#include "reference/arithmetic.h"

namespace pixtex::reference {

// An index keeps any fraction that it was given until it has been shifted.
struct ColorIndex {
  double value;
};

struct StencilIndex {
  double value;
};

struct Depth {
  float value;
};

using Group = std::variant<Color, ColorIndex, StencilIndex, Depth>;

}  // namespace pixtex::reference
