// What concerns the framebuffer as a whole: choosing buffers, masking and clearing them.
#include "gl/commands.h"
#include "gl/queries.h"
#include "gl/resolve.h"

namespace pixtex::gl {
namespace {

// There is one colour buffer: the front left. [core.draw-buffer]
void require_color_buffer(GLenum buffer) {
  require(buffer >= GL_FRONT_LEFT && buffer <= GL_AUX3, GL_INVALID_ENUM);
  require(buffer == GL_FRONT_LEFT || buffer == GL_FRONT || buffer == GL_LEFT ||
              buffer == GL_FRONT_AND_BACK,
          GL_INVALID_OPERATION);
}

// The tokens run MIN_RED, MAX_RED, MIN_GREEN and so on. [SGIS_color_range.queries]
double range_limit(const model::ColorFormat& format, GLenum pname) {
  const bool is_max = (pname - GL_MIN_RED_SGIS) % 2 == 1;
  const int bits = format.bits[(pname - GL_MIN_RED_SGIS) / 2];
  if (!format.is_float || bits == 0) return is_max ? 1 : 0;
  const double largest = bits == 16 ? 65504 : std::numeric_limits<float>::max();
  return is_max ? largest : -largest;
}

}  // namespace

void glDrawBuffer(Context& gl, GLenum buffer) {
  submit(gl, [=](Context& gl) {
    if (buffer != GL_NONE) require_color_buffer(buffer);
    gl.state.color.draw_buffer = buffer;
  });
}

void glReadBuffer(Context& gl, GLenum buffer) {
  submit(gl, [=](Context& gl) {
    require_color_buffer(buffer);
    gl.state.pixel.read_buffer = buffer;
  });
}

void glColorMask(Context& gl, GLboolean red, GLboolean green, GLboolean blue, GLboolean alpha) {
  submit(gl, [=](Context& gl) {
    gl.state.color.mask = {red != 0, green != 0, blue != 0, alpha != 0};
  });
}

void glDepthMask(Context& gl, GLboolean flag) {
  submit(gl, [=](Context& gl) { gl.state.depth.test.write_mask = flag != 0; });
}

void glStencilMask(Context& gl, GLuint mask) {
  submit(gl, [=](Context& gl) { gl.state.stencil.test.write_mask = mask; });
}

void glClearColor(Context& gl, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha) {
  submit(gl, [=](Context& gl) {
    gl.state.color.clear_value = gl.in_range({red, green, blue, alpha});
  });
}

void glClearDepth(Context& gl, GLdouble depth) {
  submit(gl, [=](Context& gl) {
    gl.state.depth.clear_value = static_cast<float>(clamp_to_unit(depth));
  });
}

void glClearStencil(Context& gl, GLint value) {
  submit(gl, [=](Context& gl) { gl.state.stencil.clear_value = value; });
}

// [core.clear]
void glClear(Context& gl, GLbitfield mask) {
  submit(gl, [=](Context& gl) {
    constexpr GLbitfield kBuffers =
        GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
    require((mask & ~kBuffers) == 0, GL_INVALID_VALUE);
    model::ClearValues values;
    if ((mask & GL_COLOR_BUFFER_BIT) != 0) values.color = gl.state.color.clear_value;
    if ((mask & GL_DEPTH_BUFFER_BIT) != 0 && gl.options.has_depth)
      values.depth = gl.state.depth.clear_value;
    if ((mask & GL_STENCIL_BUFFER_BIT) != 0 && gl.options.has_stencil) {
      values.stencil = static_cast<std::uint8_t>(gl.state.stencil.clear_value);
    }
    gl.pipeline->clear(fragment_state(gl), values, gl.framebuffer);
  });
}

std::optional<Answer> query_buffers(Context& gl, GLenum pname) {
  const State& state = gl.state;
  if (pname >= GL_RED_BITS && pname <= GL_ALPHA_BITS) return gl.format.bits[pname - GL_RED_BITS];
  if (pname >= GL_ACCUM_RED_BITS && pname <= GL_ACCUM_ALPHA_BITS) return 0;
  if (pname >= GL_MIN_RED_SGIS && pname <= GL_MAX_ALPHA_SGIS) return range_limit(gl.format, pname);
  switch (pname) {
    case GL_EXTENDED_RANGE_SGIS: return gl.format.is_float;
    case GL_DEPTH_BITS: return gl.options.has_depth ? model::kDepthBits : 0;
    case GL_STENCIL_BITS: return gl.options.has_stencil ? model::kStencilBits : 0;
    case GL_RGBA_MODE: return true;
    case GL_INDEX_MODE:
    case GL_INDEX_BITS:
    case GL_DOUBLEBUFFER:
    case GL_STEREO:
    case GL_AUX_BUFFERS: return 0;
    case GL_DRAW_BUFFER: return state.color.draw_buffer;
    case GL_READ_BUFFER: return state.pixel.read_buffer;
    case GL_COLOR_WRITEMASK: return state.color.mask;
    case GL_DEPTH_WRITEMASK: return state.depth.test.write_mask;
    case GL_STENCIL_WRITEMASK: return static_cast<GLint>(state.stencil.test.write_mask);
    case GL_COLOR_CLEAR_VALUE: return Answer::fractions(state.color.clear_value.components);
    case GL_DEPTH_CLEAR_VALUE: return Answer::fractions(state.depth.clear_value);
    case GL_STENCIL_CLEAR_VALUE: return state.stencil.clear_value;
    default: return std::nullopt;
  }
}

}  // namespace pixtex::gl
