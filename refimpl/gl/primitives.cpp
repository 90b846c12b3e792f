#include "gl/primitives.h"

#include <cmath>

#include "gl/resolve.h"
#include "gl/triangle_setup.h"
#include "gl/values.h"

namespace pixtex::gl {
namespace {

// [core.viewport]
std::array<double, 3> window_position(const ViewportGroup& viewport,
                                      const std::array<double, 4>& clip) {
  const auto fraction = [&](int axis) { return (clip[axis] / clip[3] + 1) / 2; };
  const auto [near, far] = viewport.depth_range;
  return {viewport.box.x + fraction(0) * viewport.box.width,
          viewport.box.y + fraction(1) * viewport.box.height, near + fraction(2) * (far - near)};
}

bool divides_coordinates(const model::DrawState& state) {
  return state.texture && state.texture->base().dimensions < 4;
}

WindowVertex to_window(const Context& gl, const model::DrawState& state, const Vertex& vertex) {
  const auto [x, y, depth] = window_position(gl.state.viewport, vertex.position);
  const auto [s, t, r, q] = vertex.coordinates;
  const double divisor = divides_coordinates(state) ? q : 1;
  return {x,
          y,
          vertex.position[2] / vertex.position[3],
          depth,
          vertex.color,
          {s / divisor, t / divisor, r / divisor, q / divisor}};
}

void draw_point(Context& gl, const model::DrawState& state, const Vertex& vertex) {
  if (!visible_position(gl, vertex.position)) return;
  const int size = std::clamp(nearest_int(gl.state.point_size), 1, kMaxPointSize);
  const auto square = set_up_point(to_window(gl, state, vertex), size, gl.framebuffer.bounds());
  gl.pipeline->draw_triangle(state, square, gl.framebuffer);
}

// [core.culling]
bool is_culled(const State& state, const WindowTriangle& triangle) {
  const bool faces_front = (signed_area(triangle) > 0) == (state.polygon.front_face == GL_CCW);
  return state.enables[GL_CULL_FACE] &&
         state.polygon.cull_face != (faces_front ? GL_BACK : GL_FRONT);
}

// Indices into a primitive's vertices.
struct Corners {
  std::array<std::size_t, 3> triangle;
  std::size_t flat_color;
};

// [core.polygons] [core.flat-shading]
std::vector<Corners> split_into_triangles(GLenum mode, std::size_t count) {
  std::vector<Corners> all;
  for (std::size_t i = 2; i < count; ++i) {
    if (mode == GL_TRIANGLE_FAN || mode == GL_POLYGON) {
      all.push_back({{0, i - 1, i}, mode == GL_POLYGON ? 0 : i});
    } else if (mode == GL_TRIANGLE_STRIP) {
      all.push_back({{i - 2 + i % 2, i - 1 - i % 2, i}, i});
    } else if (mode == GL_TRIANGLES && i % 3 == 2) {
      all.push_back({{i - 2, i - 1, i}, i});
    } else if (mode == GL_QUADS && i % 4 == 3) {
      all.insert(all.end(), {{{i - 3, i - 2, i}, i}, {{i - 2, i - 1, i}, i}});
    } else if (mode == GL_QUAD_STRIP && i % 2 == 1) {
      all.insert(all.end(), {{{i - 3, i - 2, i}, i}, {{i - 1, i - 3, i}, i}});
    }
  }
  return all;
}

void draw_triangle(Context& gl, const model::DrawState& state, const std::vector<Vertex>& vertices,
                   const Corners& corners) {
  const Vertex& first = vertices[corners.triangle[0]];
  WindowTriangle triangle{};
  for (std::size_t k = 0; k < triangle.size(); ++k) {
    const Vertex& vertex = vertices[corners.triangle[k]];
    require(vertex.position[3] == first.position[3], kNotImplemented);
    require(!divides_coordinates(state) || vertex.coordinates[3] == first.coordinates[3],
            kNotImplemented);
    triangle[k] = to_window(gl, state, vertex);
    if (gl.state.shade_model == GL_FLAT) triangle[k].color = vertices[corners.flat_color].color;
  }
  if (first.position[3] <= 0 || is_culled(gl.state, triangle)) return;
  const model::Rect bounds = intersection(gl.state.viewport.box, gl.framebuffer.bounds());
  for (const model::Triangle& piece : set_up_triangle(triangle, bounds, state.texture)) {
    gl.pipeline->draw_triangle(state, piece, gl.framebuffer);
  }
}

}  // namespace

std::optional<std::array<double, 3>> visible_position(const Context& gl,
                                                      const std::array<double, 4>& clip) {
  const auto [x, y, z, w] = clip;
  const bool inside = std::abs(x) <= w && std::abs(y) <= w && std::abs(z) <= w;
  if (!inside || w == 0 || std::isinf(w)) return std::nullopt;
  return window_position(gl.state.viewport, clip);
}

void draw_primitive(Context& gl, const OpenPrimitive& primitive) {
  const model::DrawState state = draw_state(gl);
  if (primitive.mode == GL_POINTS) {
    for (const Vertex& vertex : primitive.vertices) draw_point(gl, state, vertex);
    return;
  }
  for (const Corners& corners : split_into_triangles(primitive.mode, primitive.vertices.size())) {
    draw_triangle(gl, state, primitive.vertices, corners);
  }
}

}  // namespace pixtex::gl
