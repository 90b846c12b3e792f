#include "gl/commands.h"
#include "gl/meanings.h"

namespace pixtex::gl {
namespace {

using model::Filter;
using model::MipmapFilter;

constexpr Meaning<int> kWrapAxes[] = {{GL_TEXTURE_WRAP_S, 0},
                                      {GL_TEXTURE_WRAP_T, 1},
                                      {GL_TEXTURE_WRAP_R, 2},
                                      {GL_TEXTURE_WRAP_Q_SGIS, 3}};

constexpr Meaning<model::Wrap> kWraps[] = {
    {GL_REPEAT, model::Wrap::kRepeat},
    {GL_CLAMP, model::Wrap::kClamp},
    {GL_CLAMP_TO_EDGE, model::Wrap::kClampToEdge},
};

constexpr Meaning<Filter> kMagFilters[] = {{GL_NEAREST, Filter::kNearest},
                                           {GL_LINEAR, Filter::kLinear}};

constexpr Meaning<std::pair<Filter, MipmapFilter>> kMinFilters[] = {
    {GL_NEAREST, {Filter::kNearest, MipmapFilter::kNone}},
    {GL_LINEAR, {Filter::kLinear, MipmapFilter::kNone}},
    {GL_NEAREST_MIPMAP_NEAREST, {Filter::kNearest, MipmapFilter::kNearest}},
    {GL_LINEAR_MIPMAP_NEAREST, {Filter::kLinear, MipmapFilter::kNearest}},
    {GL_NEAREST_MIPMAP_LINEAR, {Filter::kNearest, MipmapFilter::kLinear}},
    {GL_LINEAR_MIPMAP_LINEAR, {Filter::kLinear, MipmapFilter::kLinear}},
};

int level_number(const Argument& value) {
  require(value.integer() >= 0, GL_INVALID_VALUE);
  return value.integer();
}

// [core.texture-parameters]
void assign_parameter(Context& gl, GLenum target, GLenum pname, const Argument& value) {
  TextureParameters& parameters = bound_texture(gl, target).parameters;
  model::Sampler& sampler = parameters.sampler;
  switch (pname) {
    case GL_TEXTURE_BORDER_COLOR: sampler.border_color = value.color(); break;
    case GL_TEXTURE_MAG_FILTER:
      sampler.mag_filter = known(value_of(kMagFilters, value.token()));
      break;
    case GL_TEXTURE_MIN_FILTER:
      std::tie(sampler.min_filter, sampler.mipmap_filter) =
          known(value_of(kMinFilters, value.token()));
      break;
    case GL_TEXTURE_MIN_LOD: sampler.min_lod = value.real(); break;
    case GL_TEXTURE_MAX_LOD: sampler.max_lod = value.real(); break;
    case GL_TEXTURE_BASE_LEVEL: parameters.base_level = level_number(value); break;
    case GL_TEXTURE_MAX_LEVEL: parameters.max_level = level_number(value); break;
    case GL_TEXTURE_PRIORITY:
      parameters.priority = static_cast<float>(clamp_to_unit(value.real()));
      break;
    default:
      const auto axis = value_of(kWrapAxes, pname);
      if (!axis) return gl.variable(Commands::kTexParameter, pname).set(gl, target, value);
      sampler.wrap[*axis] = known(value_of(kWraps, value.token()));
  }
}

}  // namespace

// A listed call acts on the texture that is bound when it runs.
void glTexParameter(Context& gl, GLenum target, GLenum pname, Given given) {
  const Argument value(given, pname == GL_TEXTURE_BORDER_COLOR ||
                                  gl.takes_four_values(Commands::kTexParameter, pname));
  submit(gl, [=](Context& gl) { assign_parameter(gl, target, pname, value); });
}

Answer glGetTexParameter(Context& gl, GLenum target, GLenum pname) {
  gl.require_outside_primitive();
  const TextureParameters& parameters = bound_texture(gl, target).parameters;
  const model::Sampler& sampler = parameters.sampler;
  switch (pname) {
    case GL_TEXTURE_BORDER_COLOR:
      return Answer::fractions(gl.in_range(sampler.border_color).components);
    case GL_TEXTURE_MAG_FILTER: return token_of(kMagFilters, sampler.mag_filter);
    case GL_TEXTURE_MIN_FILTER:
      return token_of(kMinFilters, {sampler.min_filter, sampler.mipmap_filter});
    case GL_TEXTURE_MIN_LOD: return sampler.min_lod;
    case GL_TEXTURE_MAX_LOD: return sampler.max_lod;
    case GL_TEXTURE_BASE_LEVEL: return parameters.base_level;
    case GL_TEXTURE_MAX_LEVEL: return parameters.max_level;
    case GL_TEXTURE_PRIORITY: return parameters.priority;
    case GL_TEXTURE_RESIDENT: return true;
    default:
      const auto axis = value_of(kWrapAxes, pname);
      if (!axis) return gl.variable(Commands::kTexParameter, pname).get(gl, target);
      return token_of(kWraps, sampler.wrap[*axis]);
  }
}

}  // namespace pixtex::gl
