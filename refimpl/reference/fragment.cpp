#include "reference/fragment.h"

#include <algorithm>

#include "reference/conversion.h"

namespace pixtex::reference {

// The lookup is undefined unless q is above zero. [SGIS_pixel_texture.divide] [ruling.divide-by-q]
void divide_by_q(Fragment& fragment) {
  auto& [s, t, r, q] = fragment.coordinates;
  fragment.has_defined_lookup = q > 0 && std::isfinite(q);
  fragment.coordinates = {s / q, t / q, r / q, 1};
}

// Lambda is zero, because the coordinates are the same everywhere. [core.raster-data]
Fragment raster_fragment(const DrawState& state) {
  const auto [s, t, r, q] = state.raster.coordinates;
  Fragment fragment{.color = convert(state.raster.color, state.format()),
                    .depth = state.raster.depth,
                    .coordinates = {s, t, r, q}};
  if (!has_4d_texture(state)) divide_by_q(fragment);
  return fragment;
}

// A polygon covers the pixels whose centres lie inside it. [core.polygons]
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
