#include "layer/commands.h"
#include "layer/conversion.h"
#include "layer/imaging.h"

namespace pixtex::layer {
namespace {

using Answer = std::vector<double>;

Answer answer_of(auto value) { return {static_cast<double>(value)}; }

// Empty if the driver's own answer is right.
Answer answer_query(Context& context, GLenum name) {
  if (const bool* is_on = find_capability(context, name)) return answer_of(*is_on);
  if (const float* value = find_post_matrix_parameter(context.pixel, name)) return {*value};
  switch (name) {
    case GL_PIXEL_TEX_GEN_MODE_SGIX: return answer_of(context.pixel.sgix_mode);
    case GL_POST_TEXTURE_FILTER_SCALE_RANGE_SGIX:
    case GL_POST_TEXTURE_FILTER_BIAS_RANGE_SGIX:
      return {std::numeric_limits<float>::lowest(), std::numeric_limits<float>::max()};
    case GL_COLOR_MATRIX: {
      Matrix matrix{};
      run_unlisted(context, [&](Context& now) { matrix = color_matrix(now); });
      return {matrix.begin(), matrix.end()};
    }
    case GL_COLOR_MATRIX_STACK_DEPTH: return answer_of(context.pushed_color_matrices.size() + 1);
    case GL_MAX_COLOR_MATRIX_STACK_DEPTH: return answer_of(kColorMatrixStackDepth);
    case GL_MATRIX_MODE: {
      const GLenum mode = context.gl.integer(name);
      return answer_of(context.has_named_color_matrix && mode == kColorMatrixMode ? GL_COLOR
                                                                                  : mode);
    }
    case GL_LIST_INDEX: return answer_of(context.compilation ? context.compilation->name : 0);
    case GL_NUM_EXTENSIONS:
      return answer_of(context.gl.integer(name) + std::ssize(context.added_extensions));
    default: return {};
  }
}

void ask_driver(const Driver& gl, GLenum name, GLboolean* values) { gl.GetBooleanv(name, values); }
void ask_driver(const Driver& gl, GLenum name, GLint* values) { gl.GetIntegerv(name, values); }
void ask_driver(const Driver& gl, GLenum name, GLfloat* values) { gl.GetFloatv(name, values); }
void ask_driver(const Driver& gl, GLenum name, GLdouble* values) { gl.GetDoublev(name, values); }

}  // namespace

GLenum get_error(Context& context) {
  if (context.is_in_primitive) return context.gl.GetError();
  context.raise(GL_NO_ERROR);
  return std::exchange(context.error, GL_NO_ERROR);
}

const GLubyte* get_string(Context& context, GLenum name) {
  if (name != GL_EXTENSIONS || context.is_in_primitive) return context.gl.GetString(name);
  return reinterpret_cast<const GLubyte*>(context.extensions.c_str());
}

const GLubyte* get_indexed_string(Context& context, GLenum name, GLuint index) {
  if (name == GL_EXTENSIONS && !context.is_in_primitive) {
    const GLuint first = context.gl.integer(GL_NUM_EXTENSIONS);
    if (index >= first && index - first < context.added_extensions.size()) {
      return reinterpret_cast<const GLubyte*>(context.added_extensions[index - first]);
    }
  }
  return context.gl.GetStringi(name, index);
}

GLboolean is_enabled(Context& context, GLenum name) {
  const bool* is_on = context.is_in_primitive ? nullptr : find_capability(context, name);
  return is_on != nullptr ? static_cast<GLboolean>(*is_on) : context.gl.IsEnabled(name);
}

template <typename T>
void get(Context& context, GLenum name, T* values) {
  const Answer answer = context.is_in_primitive ? Answer() : answer_query(context, name);
  if (answer.empty()) return ask_driver(context.gl, name, values);
  write_values(answer, values);
}

template <typename T>
void get_pixel_tex_gen_parameters(Context& context, GLenum name, T* values) {
  if (is_refused_in_primitive(context)) return;
  const GLenum* value = find_texgen_parameter(context.pixel, name);
  if (value == nullptr) return context.raise(GL_INVALID_ENUM);
  *values = converted<T>(*value);
}

template void get(Context&, GLenum, GLboolean*);
template void get(Context&, GLenum, GLint*);
template void get(Context&, GLenum, GLfloat*);
template void get(Context&, GLenum, GLdouble*);
template void get_pixel_tex_gen_parameters(Context&, GLenum, GLint*);
template void get_pixel_tex_gen_parameters(Context&, GLenum, GLfloat*);

}  // namespace pixtex::layer
