#pragma once

#include <array>
#include <vector>

#include "model/draw_state.h"
#include "model/triangle.h"

namespace pixtex::gl {

struct WindowVertex {
  double x;
  double y;
  double z;  // before the depth range: the near and far planes are at -1 and 1
  double depth;
  model::Color color;
  model::TextureCoordinates coordinates;
};

using WindowTriangle = std::array<WindowVertex, 3>;

// Twice the area; positive if the vertices run anticlockwise.
double signed_area(const WindowTriangle& vertices);

// The pieces of a triangle that lie between the near and far planes and within `bounds`.
std::vector<model::Triangle> set_up_triangle(const WindowTriangle& vertices,
                                             const model::Rect& bounds,
                                             const std::optional<model::Texture>& texture);

// A square of `size` pixels a side, with the vertex's data all over.
model::Triangle set_up_point(const WindowVertex& vertex, int size, const model::Rect& bounds);

}  // namespace pixtex::gl
