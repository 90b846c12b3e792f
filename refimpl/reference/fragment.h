#pragma once

#include "model/draw_state.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

struct Fragment {
  Color color;  // in the framebuffer's format
  float depth = 0;
  TextureCoordinates coordinates{0, 0, 0, 1};  // after any divide by q
  float lambda = 0;
  // Whether minification starts at 0.5 for the filter pairs that core GL names.
  bool has_core_crossover = true;
  // False if GL does not say which texel the fragment reaches.
  bool has_defined_lookup = true;
};

}  // namespace pixtex::reference
