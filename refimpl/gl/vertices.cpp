// The current colour and coordinates, and what takes them up: vertices and the raster position.
#include <cmath>
#include <utility>

#include "gl/commands.h"
#include "gl/primitives.h"
#include "gl/queries.h"

namespace pixtex::gl {
namespace {

std::array<float, 4> to_floats(const std::array<double, 4>& values) {
  const auto [x, y, z, w] = values;
  return {static_cast<float>(x), static_cast<float>(y), static_cast<float>(z),
          static_cast<float>(w)};
}

// How far each clip coordinate may be from its true value, as the matrices are rounded to binary32.
std::array<double, 4> rounding_error(const Context& gl, std::array<double, 4> position) {
  const auto magnitudes = [](auto values) {
    for (auto& value : values) value = std::abs(value);
    return values;
  };
  for (double& value : position) value = std::abs(value) * 0x1p-22;
  return transform(magnitudes(gl.matrices.projection.back()),
                   transform(magnitudes(gl.matrices.modelview.back()), position));
}

// A vertex that only that rounding puts beyond a plane of the view volume is put on the plane. A
// polygon is cut at the sides rather than lost, so for its vertices only z matters.
Vertex make_vertex(const Context& gl, const Vector4& position, bool is_point = false) {
  const MatrixStacks& matrices = gl.matrices;
  auto clip = transform(matrices.projection.back(), transform(matrices.modelview.back(), position));
  const auto error = rounding_error(gl, position);
  for (std::size_t axis = is_point ? 0 : 2; axis < 3; ++axis) {
    const double beyond = std::abs(clip[axis]) - clip[3];
    if (beyond > 0 && beyond < error[axis]) clip[axis] = std::copysign(clip[3], clip[axis]);
  }
  return {clip, gl.in_range(gl.state.current.color),
          to_floats(transform(matrices.texture.back(), Vector4(gl.state.current.coordinates)))};
}

// Likewise for the edges and centres of pixels, where a hair's breadth would move an image by one.
double snapped(double window, double error) {
  const double nearest = std::round(2 * window) / 2;
  return std::abs(nearest - window) < std::min(error, 1.0 / (1 << kSubpixelBits)) ? nearest
                                                                                  : window;
}

void place_raster(CurrentGroup& current, const std::array<double, 3>& window,
                  const Vertex& vertex) {
  const auto [x, y, depth, w] = to_floats({window[0], window[1], window[2], vertex.position[3]});
  current.raster_is_valid = std::isfinite(x) && std::isfinite(y);
  if (!current.raster_is_valid) return;
  current.raster = {x, y, depth, vertex.color, vertex.coordinates};
  current.raster_w = w;
}

}  // namespace

// A position outside Begin and End is undefined, but no error. [core.current-values]
void take_vertex_data(Context& gl, const VertexData& data) {
  if (data.color) gl.state.current.color = *data.color;
  if (data.coordinates) gl.state.current.coordinates = to_floats(*data.coordinates);
  if (!data.position || !gl.open_primitive) return;
  const bool is_point = gl.open_primitive->mode == GL_POINTS;
  gl.open_primitive->vertices.push_back(make_vertex(gl, *data.position, is_point));
}

void glColor(Context& gl, const Color4& color) {
  submit_anywhere(gl, [=](Context& gl) { take_vertex_data(gl, {.color = color}); });
}

void glTexCoord(Context& gl, const Vector4& coordinates) {
  submit_anywhere(gl, [=](Context& gl) { take_vertex_data(gl, {.coordinates = coordinates}); });
}

void glVertex(Context& gl, const Vector4& position) {
  submit_anywhere(gl, [=](Context& gl) { take_vertex_data(gl, {.position = position}); });
}

// [core.raster-pos]
void glRasterPos(Context& gl, const Vector4& position) {
  submit(gl, [=](Context& gl) {
    const Vertex vertex = make_vertex(gl, position, true);
    gl.state.current.raster_is_valid = false;
    const auto window = visible_position(gl, vertex.position);
    if (!window) return;
    const auto [x, y, depth] = *window;
    const auto error = rounding_error(gl, position);
    const model::Rect& box = gl.state.viewport.box;
    const double to_window = 0.5 / vertex.position[3];
    place_raster(gl.state.current,
                 {snapped(x, error[0] * box.width * to_window),
                  snapped(y, error[1] * box.height * to_window), depth},
                 vertex);
  });
}

// No matrix applies, not even the texture's. [core.window-pos]
void glWindowPos(Context& gl, const Vector4& position) {
  submit(gl, [=](Context& gl) {
    CurrentGroup& current = gl.state.current;
    const auto [near, far] = gl.state.viewport.depth_range;
    place_raster(current,
                 {position[0], position[1], near + clamp_to_unit(position[2]) * (far - near)},
                 {position, gl.in_range(current.color), current.coordinates});
  });
}

// [core.begin-end]
void begin_primitive(Context& gl, GLenum mode) {
  require(mode <= GL_POLYGON, GL_INVALID_ENUM);
  require(mode < GL_LINES || mode > GL_LINE_STRIP, kNotImplemented);
  gl.open_primitive = {mode, {}};
}

void end_primitive(Context& gl) {
  require(gl.open_primitive.has_value(), GL_INVALID_OPERATION);
  draw_primitive(gl, *std::exchange(gl.open_primitive, std::nullopt));
}

void glBegin(Context& gl, GLenum mode) {
  submit(gl, [=](Context& gl) { begin_primitive(gl, mode); });
}

void glEnd(Context& gl) { submit_anywhere(gl, &end_primitive); }

// [core.rect]
void glRect(Context& gl, const Vector4& corner, const Vector4& opposite) {
  submit(gl, [=](Context& gl) {
    const auto at = [&](const Vector4& x, const Vector4& y) {
      return make_vertex(gl, std::array{x[0], y[1]});
    };
    draw_primitive(gl, {GL_POLYGON,
                        {at(corner, corner), at(opposite, corner), at(opposite, opposite),
                         at(corner, opposite)}});
  });
}

std::optional<Answer> query_vertices(Context& gl, GLenum pname) {
  const CurrentGroup& current = gl.state.current;
  const model::RasterPosition& raster = current.raster;
  switch (pname) {
    case GL_CURRENT_COLOR: return Answer::fractions(current.color.components);
    case GL_CURRENT_TEXTURE_COORDS: return current.coordinates;
    case GL_CURRENT_RASTER_POSITION:
      return Answer(raster.x, raster.y, raster.depth, current.raster_w);
    case GL_CURRENT_RASTER_POSITION_VALID: return current.raster_is_valid;
    case GL_CURRENT_RASTER_COLOR: return Answer::fractions(raster.color.components);
    case GL_CURRENT_RASTER_TEXTURE_COORDS: return raster.coordinates;
    default: return std::nullopt;
  }
}

}  // namespace pixtex::gl
