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

}  // namespace

void glTexEnv(Context& gl, GLenum target, GLenum pname, Given given) {
  const Argument value(given, pname == GL_TEXTURE_ENV_COLOR);
  submit(gl, [=](Context& gl) {
    model::TextureEnvironment& environment = gl.state.texture.environment;
    if (names_environment_color(target, pname)) {
      environment.color = gl.in_range(value.color());
    } else {
      environment.function = known(value_of(kTextureFunctions, value.token()));
    }
  });
}

Answer glGetTexEnv(Context& gl, GLenum target, GLenum pname) {
  gl.require_outside_primitive();
  const model::TextureEnvironment& environment = gl.state.texture.environment;
  if (names_environment_color(target, pname))
    return Answer::fractions(environment.color.components);
  return token_of(kTextureFunctions, environment.function);
}

}  // namespace pixtex::gl
