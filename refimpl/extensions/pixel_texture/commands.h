#pragma once

#include "gl/commands.h"
#include "gl/meanings.h"

namespace pixtex::gl {

// Adds a parameter to PixelTexGenParameterSGIS and its query. `meanings` pairs each token that it
// takes with a value of `field`. Any other token is INVALID_ENUM, and changes nothing.
template <typename Field, typename Meanings>
void add_texgen_parameter(Context& gl, GLenum pname, Field field, const Meanings& meanings) {
  const auto get = [field, &meanings](Context& gl, GLenum) {
    return token_of(meanings, gl.state.extensions.*field);
  };
  const auto set = [field, &meanings](Context& gl, GLenum, const Argument& value) {
    gl.state.extensions.*field = known(value_of(meanings, value.token()));
  };
  gl.variables.push_back({Commands::kPixelTexGenParameter, pname, get, set});
}

model::PixelTexgen pixel_texgen_of(const State& state);

}  // namespace pixtex::gl
