// SGIX_texture_scale_bias: New Tokens, Errors and Additions to Chapter 6.
#include "gl/commands.h"

namespace pixtex::gl {
namespace {

// TexParameter sets four values on the bound texture, and GetTexParameter gives them back.
// [SGIX_texture_scale_bias.parameters] [SGIX_texture_scale_bias.query]
// A display list sets the texture bound when it runs. [SGIX_texture_scale_bias.display-lists]
// Integers are converted directly, not normalised. [ruling.scale-bias-integers]
// TexParameterf and TexParameteri raise INVALID_ENUM. [SGIX_texture_scale_bias.errors]
Variable post_filter_variable(GLenum pname, model::Color model::ScaleBias::*field) {
  const auto get = [=](Context& gl, GLenum target) {
    return (bound_texture(gl, target).parameters.post_filter.*field).components;
  };
  const auto set = [=](Context& gl, GLenum target, const Argument& value) {
    bound_texture(gl, target).parameters.post_filter.*field = value.four_reals();
  };
  return {.commands = Commands::kTexParameter,
          .pname = pname,
          .get = get,
          .set = set,
          .has_four_values = true};
}

// Get reports the least supported value and then the greatest. [SGIX_texture_scale_bias.range]
Variable range_variable(GLenum pname) {
  return {Commands::kGet, pname, [](Context&, GLenum) { return model::ScaleBiasState::kRange; }};
}

}  // namespace

void add_scale_bias(Context& gl) {
  gl.variables.insert(
      gl.variables.end(),
      {post_filter_variable(GL_POST_TEXTURE_FILTER_SCALE_SGIX, &model::ScaleBias::scale),
       post_filter_variable(GL_POST_TEXTURE_FILTER_BIAS_SGIX, &model::ScaleBias::bias),
       range_variable(GL_POST_TEXTURE_FILTER_SCALE_RANGE_SGIX),
       range_variable(GL_POST_TEXTURE_FILTER_BIAS_RANGE_SGIX)});
}

}  // namespace pixtex::gl
