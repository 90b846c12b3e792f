// The state that decides how geometry is rasterised.
#include "gl/commands.h"
#include "gl/queries.h"

namespace pixtex::gl {
namespace {

bool is_hint(GLenum target) {
  return target >= GL_PERSPECTIVE_CORRECTION_HINT && target <= GL_FOG_HINT;
}

GLenum one_of(GLenum token, std::initializer_list<GLenum> allowed) {
  require(std::count(allowed.begin(), allowed.end(), token) > 0, GL_INVALID_ENUM);
  return token;
}

}  // namespace

void glViewport(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height) {
  submit(gl, [=](Context& gl) {
    require(width >= 0 && height >= 0, GL_INVALID_VALUE);
    gl.state.viewport.box = {x, y, std::min(width, model::kMaxFramebufferSize),
                             std::min(height, model::kMaxFramebufferSize)};
  });
}

void glDepthRange(Context& gl, GLdouble near, GLdouble far) {
  submit(gl, [=](Context& gl) {
    gl.state.viewport.depth_range = {clamp_to_unit(near), clamp_to_unit(far)};
  });
}

void glPointSize(Context& gl, GLfloat size) {
  submit(gl, [=](Context& gl) {
    require(size > 0, GL_INVALID_VALUE);
    gl.state.point_size = size;
  });
}

void glShadeModel(Context& gl, GLenum mode) {
  submit(gl, [=](Context& gl) { gl.state.shade_model = one_of(mode, {GL_FLAT, GL_SMOOTH}); });
}

void glCullFace(Context& gl, GLenum mode) {
  submit(gl, [=](Context& gl) {
    gl.state.polygon.cull_face = one_of(mode, {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK});
  });
}

void glFrontFace(Context& gl, GLenum mode) {
  submit(gl, [=](Context& gl) { gl.state.polygon.front_face = one_of(mode, {GL_CW, GL_CCW}); });
}

// [core.hints]
void glHint(Context& gl, GLenum target, GLenum mode) {
  submit(gl, [=](Context& gl) {
    require(is_hint(target), GL_INVALID_ENUM);
    gl.state.hints[target - GL_PERSPECTIVE_CORRECTION_HINT] =
        one_of(mode, {GL_DONT_CARE, GL_FASTEST, GL_NICEST});
  });
}

std::optional<Answer> query_raster_modes(Context& gl, GLenum pname) {
  const State& state = gl.state;
  const model::Rect& box = state.viewport.box;
  if (is_hint(pname)) return state.hints[pname - GL_PERSPECTIVE_CORRECTION_HINT];
  switch (pname) {
    case GL_VIEWPORT: return Answer(box.x, box.y, box.width, box.height);
    case GL_DEPTH_RANGE: return Answer::fractions(state.viewport.depth_range);
    case GL_POINT_SIZE: return state.point_size;
    case GL_SHADE_MODEL: return state.shade_model;
    case GL_CULL_FACE_MODE: return state.polygon.cull_face;
    case GL_FRONT_FACE: return state.polygon.front_face;
    default: return std::nullopt;
  }
}

}  // namespace pixtex::gl
