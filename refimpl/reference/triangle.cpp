#include "reference/triangle.h"

#include <algorithm>

#include "reference/conversion.h"

namespace pixtex::reference {

// [core.polygons]
bool covers(const Triangle& triangle, int x, int y) {
  return std::all_of(triangle.edges.begin(), triangle.edges.end(), [&](const Edge& edge) {
    return edge.per_x * x + edge.per_y * y + edge.constant >= 0;
  });
}

Fragment triangle_fragment(const Triangle& triangle, int x, int y, const ColorFormat& format) {
  const auto value = [&](const Plane& plane) {
    return plane.constant + plane.per_y * y + plane.per_x * x;
  };
  const Color color = each_channel(
      [&](Channel c) { return canonical(static_cast<float>(value(triangle.color[c]))); });
  const auto& [s, t, r, q] = triangle.coordinates;
  return {.color = convert(color, format),
          .depth = static_cast<float>(value(triangle.depth)),
          .coordinates = {value(s), value(t), value(r), value(q)},
          .lambda = triangle.lambda};
}

}  // namespace pixtex::reference
