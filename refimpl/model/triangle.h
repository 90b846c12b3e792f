// A triangle in the window, set up for rasterisation. Points and quads arrive as pairs of them.
#pragma once

#include <array>
#include <cstdint>

#include "model/image_layout.h"

namespace pixtex::model {

// The pixel (x, y) is on the inner side if per_x * x + per_y * y + constant >= 0. The constant
// holds the offset to the pixel's centre and the rule for ties. No pixel in the bounds overflows.
struct Edge {
  std::int64_t per_x = 0;
  std::int64_t per_y = 0;
  std::int64_t constant = 0;
};

// At the pixel (x, y) an attribute is (constant + per_y * y) + per_x * x.
struct Plane {
  double per_x = 0;
  double per_y = 0;
  double constant = 0;
};

struct Triangle {
  Rect bounds;  // within the framebuffer; no fragment lies outside it
  std::array<Edge, 3> edges;
  Plane depth;
  std::array<Plane, 4> color;
  std::array<Plane, 4> coordinates;  // already divided by q, unless the texture is 4D
  float lambda = 0;                  // the same everywhere, as there is no perspective
};

}  // namespace pixtex::model
