#include "gl/commands.h"
#include "gl/meanings.h"

namespace pixtex::gl {
namespace {

constexpr Meaning<model::TextureFunction> kTextureFunctions[] = {
    {GL_REPLACE, model::TextureFunction::kReplace},
    {GL_MODULATE, model::TextureFunction::kModulate},
    {GL_DECAL, model::TextureFunction::kDecal},
    {GL_BLEND, model::TextureFunction::kBlend},
};

// Whether the colour is meant, rather than the mode.
bool names_environment_color(GLenum target, GLenum pname) {
  require(target == GL_TEXTURE_ENV, GL_INVALID_ENUM);
  require(pname == GL_TEXTURE_ENV_COLOR || pname == GL_TEXTURE_ENV_MODE, GL_INVALID_ENUM);
  return pname == GL_TEXTURE_ENV_COLOR;
}

void set_environment(Context& gl, GLenum target, GLenum pname, const Argument& value) {
  submit(gl, [=](Context& gl) {
    model::TextureEnvironment& environment = gl.state.texture.environment;
    if (names_environment_color(target, pname)) {
      environment.color = gl.in_range(value.color());
    } else {
      environment.function = known(value_of(kTextureFunctions, value.token()));
    }
  });
}

Answer environment_parameter(const Context& gl, GLenum target, GLenum pname) {
  gl.require_outside_primitive();
  const model::TextureEnvironment& environment = gl.state.texture.environment;
  if (names_environment_color(target, pname))
    return Answer::fractions(environment.color.components);
  return token_of(kTextureFunctions, environment.function);
}

}  // namespace

void glTexEnvi(Context& gl, GLenum target, GLenum pname, GLint param) {
  set_environment(gl, target, pname, Argument(param));
}
void glTexEnvf(Context& gl, GLenum target, GLenum pname, GLfloat param) {
  set_environment(gl, target, pname, Argument(param));
}
void glTexEnviv(Context& gl, GLenum target, GLenum pname, const GLint* params) {
  set_environment(gl, target, pname, Argument(params, pname == GL_TEXTURE_ENV_COLOR));
}
void glTexEnvfv(Context& gl, GLenum target, GLenum pname, const GLfloat* params) {
  set_environment(gl, target, pname, Argument(params, pname == GL_TEXTURE_ENV_COLOR));
}
void glGetTexEnviv(Context& gl, GLenum target, GLenum pname, GLint* params) {
  environment_parameter(gl, target, pname).write(params);
}
void glGetTexEnvfv(Context& gl, GLenum target, GLenum pname, GLfloat* params) {
  environment_parameter(gl, target, pname).write(params);
}

}  // namespace pixtex::gl
