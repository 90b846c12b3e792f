// The four matrix stacks. [core.matrices] [SGI_color_matrix.stack]
#include <cmath>
#include <numbers>

#include "gl/commands.h"
#include "gl/primitives.h"
#include "gl/queries.h"
#include "model/portable_math.h"

namespace pixtex::gl {
namespace {

// Column by column, so each line of the initialisers below is a column.
using WideMatrix = std::array<double, 16>;

MatrixStacks::Stack& stack_named(Context& gl, GLenum mode) {
  switch (mode) {
    case GL_MODELVIEW: return gl.matrices.modelview;
    case GL_PROJECTION: return gl.matrices.projection;
    case GL_TEXTURE: return gl.matrices.texture;
    case GL_COLOR: return gl.matrices.color;
    default: throw Error{GL_INVALID_ENUM};
  }
}

MatrixStacks::Stack& current_stack(Context& gl) { return stack_named(gl, gl.state.matrix_mode); }

template <typename To, typename From>
std::array<To, 16> matrix_at(const From* values) {
  const auto from = array_at<16>(values);
  std::array<To, 16> to{};
  std::transform(from.begin(), from.end(), to.begin(), [](From x) { return static_cast<To>(x); });
  return to;
}

void load_matrix(Context& gl, const model::Matrix& matrix) {
  submit(gl, [=](Context& gl) { current_stack(gl).back() = matrix; });
}

// `is_valid` is false for arguments that make no matrix.
void multiply_matrix(Context& gl, const WideMatrix& right, bool is_valid = true) {
  submit(gl, [=](Context& gl) {
    require(is_valid, GL_INVALID_VALUE);
    model::Matrix& left = current_stack(gl).back();
    WideMatrix product{};
    for (std::size_t start = 0; start < right.size(); start += 4) {
      const auto column = transform(left, array_at<4>(&right[start]));
      std::copy(column.begin(), column.end(), &product[start]);
    }
    left = matrix_at<float>(product.data());
  });
}

}  // namespace

std::array<double, 4> transform(const model::Matrix& matrix, const std::array<double, 4>& vector) {
  std::array<double, 4> result{};
  for (std::size_t row = 0; row < 4; ++row) {
    for (std::size_t column = 0; column < 4; ++column)
      result[row] += matrix[4 * column + row] * vector[column];
  }
  return result;
}

void glMatrixMode(Context& gl, GLenum mode) {
  submit(gl, [=](Context& gl) {
    stack_named(gl, mode);
    gl.state.matrix_mode = mode;
  });
}

void glPushMatrix(Context& gl) {
  submit(gl, [](Context& gl) {
    auto& stack = current_stack(gl);
    require(stack.size() < kMaxStackDepth, GL_STACK_OVERFLOW);
    stack.push_back(stack.back());
  });
}

void glPopMatrix(Context& gl) {
  submit(gl, [](Context& gl) {
    require(current_stack(gl).size() > 1, GL_STACK_UNDERFLOW);
    current_stack(gl).pop_back();
  });
}

void glLoadIdentity(Context& gl) { load_matrix(gl, model::kIdentityMatrix); }
void glLoadMatrixf(Context& gl, const GLfloat* m) {
  load_matrix(gl, matrix_at<float>(gl.outside_primitive(m)));
}
void glLoadMatrixd(Context& gl, const GLdouble* m) {
  load_matrix(gl, matrix_at<float>(gl.outside_primitive(m)));
}
void glMultMatrixf(Context& gl, const GLfloat* m) {
  multiply_matrix(gl, matrix_at<double>(gl.outside_primitive(m)));
}
void glMultMatrixd(Context& gl, const GLdouble* m) {
  multiply_matrix(gl, matrix_at<double>(gl.outside_primitive(m)));
}

void glTranslatef(Context& gl, GLfloat x, GLfloat y, GLfloat z) { glTranslated(gl, x, y, z); }
void glScalef(Context& gl, GLfloat x, GLfloat y, GLfloat z) { glScaled(gl, x, y, z); }
void glRotatef(Context& gl, GLfloat degrees, GLfloat x, GLfloat y, GLfloat z) {
  glRotated(gl, degrees, x, y, z);
}

void glTranslated(Context& gl, GLdouble x, GLdouble y, GLdouble z) {
  multiply_matrix(gl, {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1});
}

void glScaled(Context& gl, GLdouble x, GLdouble y, GLdouble z) {
  multiply_matrix(gl, {x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1});
}

void glRotated(Context& gl, GLdouble degrees, GLdouble x, GLdouble y, GLdouble z) {
  const double length = std::sqrt(x * x + y * y + z * z);
  if (length == 0) return glScaled(gl, 1, 1, 1);
  x /= length;
  y /= length;
  z /= length;
  const double s = model::portable_sin(degrees * std::numbers::pi / 180);
  const double c = model::portable_cos(degrees * std::numbers::pi / 180);
  const double k = 1 - c;
  multiply_matrix(gl, {x * x * k + c, y * x * k + z * s, z * x * k - y * s, 0,  //
                       x * y * k - z * s, y * y * k + c, z * y * k + x * s, 0,  //
                       x * z * k + y * s, y * z * k - x * s, z * z * k + c, 0,  //
                       0, 0, 0, 1});
}

void glOrtho(Context& gl, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
             GLdouble near, GLdouble far) {
  const double width = right - left;
  const double height = top - bottom;
  const double depth = far - near;
  multiply_matrix(gl,
                  {2 / width, 0, 0, 0,   //
                   0, 2 / height, 0, 0,  //
                   0, 0, -2 / depth, 0,  //
                   -(right + left) / width, -(top + bottom) / height, -(far + near) / depth, 1},
                  width != 0 && height != 0 && depth != 0);
}

void glFrustum(Context& gl, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
               GLdouble near, GLdouble far) {
  const double width = right - left;
  const double height = top - bottom;
  const double depth = far - near;
  multiply_matrix(gl,
                  {2 * near / width, 0, 0, 0,                                                   //
                   0, 2 * near / height, 0, 0,                                                  //
                   (right + left) / width, (top + bottom) / height, -(far + near) / depth, -1,  //
                   0, 0, -2 * far * near / depth, 0},
                  width != 0 && height != 0 && depth != 0 && near > 0 && far > 0);
}

// [SGI_color_matrix.state]
std::optional<Answer> query_matrices(Context& gl, GLenum pname) {
  switch (pname) {
    case GL_MATRIX_MODE: return gl.state.matrix_mode;
    case GL_MODELVIEW_MATRIX: return gl.matrices.modelview.back();
    case GL_PROJECTION_MATRIX: return gl.matrices.projection.back();
    case GL_TEXTURE_MATRIX: return gl.matrices.texture.back();
    case GL_COLOR_MATRIX: return gl.matrices.color.back();
    case GL_MODELVIEW_STACK_DEPTH: return gl.matrices.modelview.size();
    case GL_PROJECTION_STACK_DEPTH: return gl.matrices.projection.size();
    case GL_TEXTURE_STACK_DEPTH: return gl.matrices.texture.size();
    case GL_COLOR_MATRIX_STACK_DEPTH: return gl.matrices.color.size();
    default: return std::nullopt;
  }
}

}  // namespace pixtex::gl
