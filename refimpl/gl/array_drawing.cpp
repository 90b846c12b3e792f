// Drawing from the vertex arrays. Without lighting, colour index mode or outlines, the arrays of
// normals, indices and edge flags have no effect, and are not read.
#include <cstring>

#include "gl/commands.h"
#include "tokens/vertex_tokens.h"

namespace pixtex::gl {
namespace {

// More would only exhaust memory.
constexpr GLsizei kMaxVerticesAtOnce = 1 << 24;

// The program's data need not be aligned.
template <typename T>
T unaligned(const void* values, std::size_t index) {
  T value{};
  std::memcpy(&value, static_cast<const std::byte*>(values) + index * sizeof value, sizeof value);
  return value;
}

// `Vector` is Color4, which normalises integers, or Vector4.
template <typename Vector, typename T>
Vector vector_at(const void* values, int size) {
  const auto at = [&](std::size_t i) { return unaligned<T>(values, i); };
  switch (size) {
    case 1: return std::array{at(0)};
    case 2: return std::array{at(0), at(1)};
    case 3: return std::array{at(0), at(1), at(2)};
    default: return std::array{at(0), at(1), at(2), at(3)};
  }
}

template <typename Vector>
std::optional<Vector> element_of(const VertexArray& array, std::size_t index) {
  if (!array.is_enabled) return std::nullopt;
  require(array.pointer != nullptr, GL_INVALID_VALUE);
  const int stride =
      array.stride > 0 ? array.stride : array.size * tokens::array_type_size(array.type);
  const void* values =
      static_cast<const std::byte*>(array.pointer) + index * static_cast<std::size_t>(stride);
  switch (array.type) {
    case GL_BYTE: return vector_at<Vector, GLbyte>(values, array.size);
    case GL_UNSIGNED_BYTE: return vector_at<Vector, GLubyte>(values, array.size);
    case GL_SHORT: return vector_at<Vector, GLshort>(values, array.size);
    case GL_UNSIGNED_SHORT: return vector_at<Vector, GLushort>(values, array.size);
    case GL_INT: return vector_at<Vector, GLint>(values, array.size);
    case GL_UNSIGNED_INT: return vector_at<Vector, GLuint>(values, array.size);
    case GL_FLOAT: return vector_at<Vector, GLfloat>(values, array.size);
    default: return vector_at<Vector, GLdouble>(values, array.size);
  }
}

// The arrays are read when a command is issued, so a display list keeps what they held then. An
// error waits until the command runs. [core.arrays-in-lists]
struct Elements {
  std::vector<VertexData> data;
  GLenum error = GL_NO_ERROR;

  // `check` raises the command's own errors, and `index_of` gives the index of the nth element.
  template <typename Check, typename IndexOf>
  Elements(const VertexArrays& arrays, GLsizei count, Check check, IndexOf index_of) {
    try {
      check();
      require(count >= 0, GL_INVALID_VALUE);
      require(count <= kMaxVerticesAtOnce, GL_OUT_OF_MEMORY);
      for (std::size_t n = 0; n < static_cast<std::size_t>(count); ++n) {
        const std::size_t index = index_of(n);
        data.push_back({element_of<Color4>(arrays[kColors], index),
                        element_of<Vector4>(arrays[kCoordinates], index),
                        element_of<Vector4>(arrays[kVertices], index)});
      }
    } catch (const Error& raised) {
      error = raised.code;
    }
  }
};

// As Begin, an ArrayElement for each, and End. [core.draw-arrays]
template <typename Check, typename IndexOf>
void draw_elements(Context& gl, GLenum mode, GLsizei count, Check check, IndexOf index_of) {
  const auto check_all = [&] {
    require(mode <= GL_POLYGON, GL_INVALID_ENUM);
    check();
  };
  const auto elements = std::make_shared<const Elements>(gl.arrays, count, check_all, index_of);
  submit(gl, [=](Context& gl) {
    require(elements->error == GL_NO_ERROR, elements->error);
    begin_primitive(gl, mode);
    for (const VertexData& data : elements->data) take_vertex_data(gl, data);
    end_primitive(gl);
  });
}

}  // namespace

void glArrayElement(Context& gl, GLint index) {
  const Elements element(
      gl.arrays, 1, [=] { require(index >= 0, GL_INVALID_VALUE); },
      [=](std::size_t) { return static_cast<std::size_t>(index); });
  submit_anywhere(gl, [=](Context& gl) {
    require(element.error == GL_NO_ERROR, element.error);
    take_vertex_data(gl, element.data.front());
  });
}

void glDrawArrays(Context& gl, GLenum mode, GLint first, GLsizei count) {
  draw_elements(
      gl, mode, count, [=] { require(first >= 0, GL_INVALID_VALUE); },
      [=](std::size_t n) { return static_cast<std::size_t>(first) + n; });
}

// An index outside the range is drawn all the same.
void glDrawRangeElements(Context& gl, GLenum mode, GLuint start, GLuint end, GLsizei count,
                         GLenum type, const void* indices) {
  const auto check = [=] {
    require(type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT || type == GL_UNSIGNED_INT,
            GL_INVALID_ENUM);
    require(start <= end && (indices != nullptr || count == 0), GL_INVALID_VALUE);
  };
  draw_elements(gl, mode, count, check, [=](std::size_t n) -> std::size_t {
    if (type == GL_UNSIGNED_BYTE) return unaligned<GLubyte>(indices, n);
    return type == GL_UNSIGNED_SHORT ? unaligned<GLushort>(indices, n)
                                     : unaligned<GLuint>(indices, n);
  });
}

void glDrawElements(Context& gl, GLenum mode, GLsizei count, GLenum type, const void* indices) {
  glDrawRangeElements(gl, mode, 0, std::numeric_limits<GLuint>::max(), count, type, indices);
}

}  // namespace pixtex::gl
