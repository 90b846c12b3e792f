// [core.texture-objects]
#include <span>

#include "gl/commands.h"
#include "gl/meanings.h"

namespace pixtex::gl {
namespace {

template <typename T>
std::span<T> checked_span(T* values, GLsizei n) {
  require(n == 0 || (n > 0 && values != nullptr), GL_INVALID_VALUE);
  return {values, static_cast<std::size_t>(n)};
}

}  // namespace

TextureObject& bound_texture(const Context& gl, GLenum target) {
  return *gl.state.texture.bound[known(value_of(kTextureTargets, target)) - 1];
}

void glGenTextures(Context& gl, GLsizei n, GLuint* names) {
  gl.require_outside_primitive();
  GLuint& last = gl.shared->last_texture_name;
  for (GLuint& name : checked_span(names, n)) {
    do {
      name = ++last;
    } while (name == 0 || gl.shared->textures.contains(name));
  }
}

void glDeleteTextures(Context& gl, GLsizei n, const GLuint* names) {
  gl.require_outside_primitive();
  for (const GLuint name : checked_span(names, n)) {
    const auto deleted = gl.shared->textures.extract(name);
    if (deleted.empty()) continue;
    const int target = deleted.mapped()->dimensions - 1;
    auto& bound = gl.state.texture.bound[target];
    if (bound == deleted.mapped()) bound = gl.default_textures[target];
  }
}

void glBindTexture(Context& gl, GLenum target, GLuint name) {
  submit(gl, [=](Context& gl) {
    const int dimensions = known(value_of(kTextureTargets, target));
    auto& textures = gl.shared->textures;
    if (name != 0 && !textures.contains(name)) {
      textures.emplace(name, std::make_shared<TextureObject>(TextureObject{name, dimensions}));
    }
    const auto& object = name == 0 ? gl.default_textures[dimensions - 1] : textures.at(name);
    require(object->dimensions == dimensions, GL_INVALID_OPERATION);
    gl.state.texture.bound[dimensions - 1] = object;
  });
}

GLboolean glIsTexture(Context& gl, GLuint name) {
  gl.require_outside_primitive();
  return gl.shared->textures.contains(name) ? GL_TRUE : GL_FALSE;
}

// All are, and then GL leaves `residences` alone.
GLboolean glAreTexturesResident(Context& gl, GLsizei n, const GLuint* names,
                                GLboolean* /*residences*/) {
  gl.require_outside_primitive();
  for (const GLuint name : checked_span(names, n)) {
    require(gl.shared->textures.contains(name), GL_INVALID_VALUE);
  }
  return GL_TRUE;
}

void glPrioritizeTextures(Context& gl, GLsizei n, const GLuint* names, const GLfloat* priorities) {
  const bool is_readable = n == 0 || (n > 0 && names != nullptr && priorities != nullptr);
  std::map<GLuint, double> wanted;
  for (int i = 0; is_readable && i < n; ++i) wanted[names[i]] = clamp_to_unit(priorities[i]);
  submit(gl, [=](Context& gl) {
    require(is_readable, GL_INVALID_VALUE);
    for (const auto& [name, priority] : wanted) {
      if (!gl.shared->textures.contains(name)) continue;
      gl.shared->textures.at(name)->parameters.priority = static_cast<float>(priority);
    }
  });
}

}  // namespace pixtex::gl
