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

// False if shade is sure to return false. It does not call the driver.
bool may_shade(const Context& context, Source source);

// If the extensions have any part in such a draw, puts a shader in use for the life of `state`, and
// returns true.
bool shade(Context& context, Source source, ScopedState& state);

}  // namespace pixtex::layer
