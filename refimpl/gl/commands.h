// The commands that are implemented, each under its name in core GL where it has one, with the
// context before GL's own parameters. Their aliases reach them through entry_points.cpp.
#pragma once

#include <array>
#include <optional>

#include "gl/context.h"
#include "gl/values.h"

namespace pixtex::gl {

// The i, f, iv and fv forms of a command such as TexParameter share one function, which takes a
// Given, and those of its query share one that returns an Answer.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define PIXTEX_IMPLEMENTED(name, declaration) declaration;
#include "api/implemented.inc"
#undef PIXTEX_IMPLEMENTED
// NOLINTEND(bugprone-macro-parentheses)

// An extension's commands.cpp gives a new context its enables and its variables.
#define PIXTEX_DECLARE(folder, State, name) void add_##folder(Context& gl);
PIXTEX_EXTENSIONS(PIXTEX_DECLARE)
#undef PIXTEX_DECLARE

// All the forms of each command below share one function. A vector of fewer than four values is
// completed from (0, 0, 0, 1).
struct Vector4 : std::array<double, 4> {
  template <typename T, std::size_t kCount>
  Vector4(const std::array<T, kCount>& values) : array{0, 0, 0, 1} {
    std::copy(values.begin(), values.end(), begin());
  }
};
struct Color4 : model::Color {
  template <typename T, std::size_t kCount>
  Color4(const std::array<T, kCount>& values) : Color{0, 0, 0, 1} {
    std::transform(values.begin(), values.end(), components.begin(), normalized<T>);
  }
};
void glColor(Context& gl, const Color4& color);
void glTexCoord(Context& gl, const Vector4& coordinates);
void glVertex(Context& gl, const Vector4& position);
void glRasterPos(Context& gl, const Vector4& position);
void glWindowPos(Context& gl, const Vector4& position);
void glRect(Context& gl, const Vector4& corner, const Vector4& opposite);

// What an element of the arrays, or one of the commands above, gives.
struct VertexData {
  std::optional<Color4> color;
  std::optional<Vector4> coordinates;
  std::optional<Vector4> position;
};

// What those commands, Begin and End do when they run.
void take_vertex_data(Context& gl, const VertexData& data);
void begin_primitive(Context& gl, GLenum mode);
void end_primitive(Context& gl);

}  // namespace pixtex::gl
