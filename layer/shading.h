// Turns the state of a draw into a shader.
#pragma once

#include "layer/context.h"

namespace pixtex::layer {

// Where a draw's fragments come from.
enum class Source : std::uint8_t {
  kColorPixels,
  kRasterPosition,  // bitmaps and depth rectangles, which take its colour and coordinates
  kGeometry,
};

// If the extensions have any part in such a draw, puts a shader in use until the loan ends, and
// returns true.
bool shade(Context& context, Source source, Loan& loan);

}  // namespace pixtex::layer
