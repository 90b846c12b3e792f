#include "layer/commands.h"
#include "layer/conversion.h"
#include "layer/imaging.h"
#include "layer/texture_4d.h"

namespace pixtex::layer {
namespace {

using Answer = std::vector<double>;

Answer answer_of(auto value) { return {static_cast<double>(value)}; }

// Empty if there is no such state.
Answer answer_query(Context& context, GLenum name) {
  if (const bool* is_on = find_capability(context, name)) return answer_of(*is_on);
  if (const float* value = find_post_matrix_parameter(context.pixel, name)) return {*value};
  if (const GLint* value = find_volume_storage(context, name)) return answer_of(*value);
  switch (name) {
    case GL_PIXEL_TEX_GEN_MODE_SGIX: return answer_of(context.pixel.sgix_mode);
    case GL_POST_TEXTURE_FILTER_SCALE_RANGE_SGIX:
    case GL_POST_TEXTURE_FILTER_BIAS_RANGE_SGIX:
      return {std::numeric_limits<float>::lowest(), std::numeric_limits<float>::max()};
    case GL_COLOR_MATRIX: {
      const OutsideList outside_list(context);
      const Matrix matrix = color_matrix(context);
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
    case GL_LIST_MODE: return answer_of(context.compilation ? context.compilation->mode : 0);
    case GL_TEXTURE_4D_BINDING_SGIS: return answer_of(context.gl.bound_texture(GL_TEXTURE_4D_SGIS));
    case GL_MAX_4D_TEXTURE_SIZE_SGIS: return answer_of(largest_4d_side(context));
    case GL_NUM_EXTENSIONS:
      return answer_of(context.driver_extensions + std::ssize(context.added_extensions));
    default: return {};
  }
}

}  // namespace

GLenum get_error(Context& context) {
  context.raise(GL_NO_ERROR);
  return std::exchange(context.error, GL_NO_ERROR);
}

const GLubyte* get_string(Context& context, GLenum name) {
  const GLubyte* const drivers = context.gl.GetString(name);
  if (name != GL_EXTENSIONS || drivers == nullptr) return drivers;
  return reinterpret_cast<const GLubyte*>(context.extensions.c_str());
}

const GLubyte* get_indexed_string(Context& context, GLenum name, GLuint index) {
  const GLuint added = index - context.driver_extensions;
  if (name != GL_EXTENSIONS || added >= context.added_extensions.size()) {
    return context.gl.GetStringi(name, index);
  }
  if (context.refuses_in_primitive()) return nullptr;
  return reinterpret_cast<const GLubyte*>(context.added_extensions[added]);
}

GLboolean is_enabled(Context& context, GLenum name) {
  if (const bool* is_on = find_capability(context, name)) return static_cast<GLboolean>(*is_on);
  context.raise(GL_INVALID_ENUM);
  return GL_FALSE;
}

template <typename T>
void get(Context& context, GLenum name, T* values) {
  // The number of extensions is asked for before they are in use.
  if (!context.is_in_use && context.refuses_in_primitive()) return;
  const Answer answer = answer_query(context, name);
  if (answer.empty()) return context.raise(GL_INVALID_ENUM);
  write_values(answer, values);
}

template <typename T>
void get_pixel_tex_gen_parameters(Context& context, GLenum name, T* values) {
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
