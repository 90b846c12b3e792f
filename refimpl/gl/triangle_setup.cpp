#include "gl/triangle_setup.h"

#include <algorithm>
#include <cmath>

#include "gl/context.h"
#include "gl/values.h"
#include "model/portable_math.h"

namespace pixtex::gl {
namespace {

constexpr std::int64_t kSubpixels = 1 << kSubpixelBits;
// Vertices are kept this near the origin, in pixels, so that the edge functions fit 64 bits.
constexpr double kGuardBand = 1 << 20;

using Point = std::array<double, 3>;  // x, y, z
using SnappedPoint = std::array<std::int64_t, 2>;

// The part of a convex polygon where sign * point[axis] <= limit.
std::vector<Point> clip_polygon(const std::vector<Point>& polygon, int axis, double sign,
                                double limit) {
  std::vector<Point> kept;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    Point from = polygon[i];
    Point to = polygon[(i + 1) % polygon.size()];
    const auto margin = [&](const Point& point) { return limit - sign * point[axis]; };
    if (margin(from) >= 0) kept.push_back(from);
    if ((margin(from) >= 0) == (margin(to) >= 0)) continue;
    // Always from the inside, so that the two triangles on an edge cut it at the same point.
    if (margin(from) < 0) std::swap(from, to);
    const double share = margin(from) / (margin(from) - margin(to));
    for (std::size_t k = 0; k < from.size(); ++k) from[k] += share * (to[k] - from[k]);
    kept.push_back(from);
  }
  return kept;
}

// [core.clipping]
std::vector<SnappedPoint> clip_and_snap(const WindowTriangle& vertices) {
  std::vector<Point> polygon;
  for (const WindowVertex& vertex : vertices) polygon.push_back({vertex.x, vertex.y, vertex.z});
  for (int axis = 0; axis < 3; ++axis) {
    for (const double sign : {-1, 1})
      polygon = clip_polygon(polygon, axis, sign, axis == 2 ? 1 : kGuardBand);
  }
  const auto snap = [](double x) {
    return nearest_int(std::clamp(x, -kGuardBand, kGuardBand) * kSubpixels);
  };
  std::vector<SnappedPoint> snapped;
  snapped.reserve(polygon.size());
  for (const Point& point : polygon) snapped.push_back({snap(point[0]), snap(point[1])});
  return snapped;
}

// The inside is to the left. A centre on the edge belongs to one of its two triangles only.
model::Edge edge_between(const SnappedPoint& from, const SnappedPoint& to) {
  const std::int64_t per_x = from[1] - to[1];
  const std::int64_t per_y = to[0] - from[0];
  const bool owns_ties = per_x > 0 || (per_x == 0 && per_y > 0);
  const std::int64_t at_first_centre =
      per_x * (kSubpixels / 2 - from[0]) + per_y * (kSubpixels / 2 - from[1]);
  return {per_x * kSubpixels, per_y * kSubpixels, at_first_centre - (owns_ties ? 0 : 1)};
}

model::Rect pixels_round(const std::array<SnappedPoint, 3>& points) {
  const auto& [a, b, c] = points;
  const auto [left, right] = std::minmax({a[0], b[0], c[0]});
  const auto [bottom, top] = std::minmax({a[1], b[1], c[1]});
  const auto pixel = [](std::int64_t position) {
    return static_cast<int>(position >> kSubpixelBits);
  };
  return {pixel(left), pixel(bottom), pixel(right) - pixel(left) + 1,
          pixel(top) - pixel(bottom) + 1};
}

// `plane_of` turns a function that picks an attribute of a vertex into that attribute's plane.
template <typename PlaneOf>
model::Triangle with_attributes(PlaneOf plane_of) {
  model::Triangle triangle{.depth = plane_of([](const WindowVertex& v) { return v.depth; })};
  for (std::size_t i = 0; i < 4; ++i) {
    triangle.color[i] = plane_of([&](const WindowVertex& v) -> double { return v.color[i]; });
    triangle.coordinates[i] = plane_of([&](const WindowVertex& v) { return v.coordinates[i]; });
  }
  return triangle;
}

// [core.geometry-lambda]
float lambda_of(const model::Triangle& triangle, const model::TexelImage& base) {
  double along_x = 0;
  double along_y = 0;
  for (int axis = 0; axis < base.dimensions; ++axis) {
    const double per_x = triangle.coordinates[axis].per_x * base.inner_size(axis);
    const double per_y = triangle.coordinates[axis].per_y * base.inner_size(axis);
    along_x += per_x * per_x;
    along_y += per_y * per_y;
  }
  return static_cast<float>(model::portable_log2(std::max(along_x, along_y)) / 2);
}

}  // namespace

double signed_area(const WindowTriangle& vertices) {
  const auto& [a, b, c] = vertices;
  return (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
}

std::vector<model::Triangle> set_up_triangle(const WindowTriangle& vertices,
                                             const model::Rect& bounds,
                                             const std::optional<model::Texture>& texture) {
  const double area = signed_area(vertices);
  if (area == 0 || !std::isfinite(area)) return {};
  model::Triangle piece = with_attributes([&](auto attribute) -> model::Plane {
    const auto& [a, b, c] = vertices;
    if (attribute(a) == attribute(b) && attribute(a) == attribute(c)) return {0, 0, attribute(a)};
    const double to_b = attribute(b) - attribute(a);
    const double to_c = attribute(c) - attribute(a);
    const double per_x = (to_b * (c.y - a.y) - to_c * (b.y - a.y)) / area;
    const double per_y = (to_c * (b.x - a.x) - to_b * (c.x - a.x)) / area;
    return {per_x, per_y, attribute(a) + per_x * (0.5 - a.x) + per_y * (0.5 - a.y)};
  });
  if (texture) piece.lambda = lambda_of(piece, texture->base());

  std::vector<SnappedPoint> outline = clip_and_snap(vertices);
  if (area < 0) std::reverse(outline.begin(), outline.end());
  std::vector<model::Triangle> pieces;
  for (std::size_t i = 2; i < outline.size(); ++i) {
    const std::array corners = {outline[0], outline[i - 1], outline[i]};
    piece.bounds = intersection(pixels_round(corners), bounds);
    for (std::size_t k = 0; k < 3; ++k)
      piece.edges[k] = edge_between(corners[k], corners[(k + 1) % 3]);
    pieces.push_back(piece);
  }
  return pieces;
}

// [core.points]
model::Triangle set_up_point(const WindowVertex& vertex, int size, const model::Rect& bounds) {
  model::Triangle square = with_attributes([&](auto attribute) {
    return model::Plane{0, 0, attribute(vertex)};
  });
  const auto first = [&](double centre) {
    return nearest_int(std::floor(centre - 0.5 * (size - 1)));
  };
  square.bounds = intersection({first(vertex.x), first(vertex.y), size, size}, bounds);
  return square;
}

}  // namespace pixtex::gl
