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

Vertex make_vertex(const Context& gl, const Vector4& position) {
  const MatrixStacks& matrices = gl.matrices;
  return {transform(matrices.projection.back(), transform(matrices.modelview.back(), position)),
          gl.in_range(gl.state.current.color),
          to_floats(transform(matrices.texture.back(), Vector4(gl.state.current.coordinates)))};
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

// [core.current-values]
void glColor(Context& gl, const Color4& color) {
  submit_anywhere(gl, [=](Context& gl) { gl.state.current.color = color; });
}

void glTexCoord(Context& gl, const Vector4& coordinates) {
  submit_anywhere(gl, [=](Context& gl) { gl.state.current.coordinates = to_floats(coordinates); });
}

// Outside Begin and End it is undefined, but no error.
void glVertex(Context& gl, const Vector4& position) {
  submit_anywhere(gl, [=](Context& gl) {
    if (gl.open_primitive) gl.open_primitive->vertices.push_back(make_vertex(gl, position));
  });
}

// [core.raster-pos]
void glRasterPos(Context& gl, const Vector4& position) {
  submit(gl, [=](Context& gl) {
    const Vertex vertex = make_vertex(gl, position);
    const auto window = visible_position(gl, vertex.position);
    gl.state.current.raster_is_valid = false;
    if (window) place_raster(gl.state.current, *window, vertex);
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
void glBegin(Context& gl, GLenum mode) {
  submit(gl, [=](Context& gl) {
    require(mode <= GL_POLYGON, GL_INVALID_ENUM);
    require(mode < GL_LINES || mode > GL_LINE_STRIP, kNotImplemented);
    gl.open_primitive = {mode, {}};
  });
}

void glEnd(Context& gl) {
  submit_anywhere(gl, [](Context& gl) {
    require(gl.open_primitive.has_value(), GL_INVALID_OPERATION);
    draw_primitive(gl, *std::exchange(gl.open_primitive, std::nullopt));
  });
}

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
