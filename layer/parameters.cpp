// Enables, and the parameters of pixel texgen, the colour matrix and textures.
#include "layer/commands.h"
#include "layer/conversion.h"

namespace pixtex::layer {
namespace {

struct TexgenParameter {
  GLenum name;
  GLenum PixelState::*member;
  std::array<GLenum, 2> values;
};

constexpr std::array<GLenum, 2> kColorSources = {GL_PIXEL_GROUP_COLOR_SGIS,
                                                 GL_CURRENT_RASTER_COLOR};
constexpr auto kTexgenParameters = std::to_array<TexgenParameter>({
    {GL_PIXEL_FRAGMENT_RGB_SOURCE_SGIS, &PixelState::rgb_source, kColorSources},
    {GL_PIXEL_FRAGMENT_ALPHA_SOURCE_SGIS, &PixelState::alpha_source, kColorSources},
    {GL_COLOR_TO_TEXTURE_COORD_SGIX,
     &PixelState::coordinates,
     {GL_COLOR_VALUE_SGIX, GL_COLOR_BIT_PATTERN_SGIX}},
    {GL_PIXEL_TEX_GEN_LAMBDA_SOURCE_SGIX, &PixelState::lambda_source, {GL_ZERO, GL_ALPHA}},
});

void set_capability(Context& context, GLenum name, bool value) {
  bool* const capability = find_capability(context, name);
  if (capability == nullptr) return context.raise(GL_INVALID_ENUM);
  *capability = value;
}

bool has_layer_parameters(GLenum target) {
  return std::count(kTextureTargets.begin(), kTextureTargets.end(), target) > 0;
}

// Null unless this is the scale or the bias of a target that has them.
Color ScaleBias::*post_filter_member(GLenum target, GLenum name) {
  if (!has_layer_parameters(target)) return nullptr;
  if (name == GL_POST_TEXTURE_FILTER_SCALE_SGIX) return &ScaleBias::scale;
  return name == GL_POST_TEXTURE_FILTER_BIAS_SGIX ? &ScaleBias::bias : nullptr;
}

bool is_wrap_q(GLenum target, GLenum name) {
  return name == GL_TEXTURE_WRAP_Q_SGIS && has_layer_parameters(target);
}

void set_wrap_q(Context& context, GLenum target, GLenum wrap) {
  if (wrap != GL_REPEAT && wrap != GL_CLAMP && wrap != GL_CLAMP_TO_EDGE &&
      wrap != GL_CLAMP_TO_BORDER && wrap != GL_MIRRORED_REPEAT) {
    return context.raise(GL_INVALID_ENUM);
  }
  context.texture(target).parameters.wrap_q = wrap;
}

}  // namespace

bool* find_capability(Context& context, GLenum name) {
  PixelState& pixel = context.pixel;
  switch (name) {
    case GL_PIXEL_TEX_GEN_SGIX: return &pixel.is_sgix_on;
    case GL_PIXEL_TEXTURE_SGIS: return &pixel.is_sgis_on;
    case GL_COLOR_TABLE: return &pixel.is_table_on[kColorTable];
    case GL_POST_CONVOLUTION_COLOR_TABLE: return &pixel.is_table_on[kPostConvolution];
    case GL_POST_COLOR_MATRIX_COLOR_TABLE: return &pixel.is_table_on[kPostMatrix];
    case GL_TEXTURE_COLOR_TABLE_SGI: return &context.unit().is_table_on;
    case GL_TEXTURE_4D_SGIS: return &context.unit().is_4d_on;
    default: return nullptr;
  }
}

GLenum* find_texgen_parameter(PixelState& state, GLenum name) {
  for (const TexgenParameter& parameter : kTexgenParameters) {
    if (parameter.name == name) return &(state.*parameter.member);
  }
  return nullptr;
}

float* find_post_matrix_parameter(PixelState& state, GLenum name) {
  if (name < GL_POST_COLOR_MATRIX_RED_SCALE || name > GL_POST_COLOR_MATRIX_ALPHA_BIAS)
    return nullptr;
  const GLenum index = name - GL_POST_COLOR_MATRIX_RED_SCALE;
  return &(index < 4 ? state.post_matrix.scale : state.post_matrix.bias)[index % 4];
}

void enable(Context& context, GLenum name) { set_capability(context, name, true); }

void disable(Context& context, GLenum name) { set_capability(context, name, false); }

void pixel_tex_gen(Context& context, GLenum mode) {
  if (mode != GL_NONE && mode != GL_ALPHA && mode != GL_RGB && mode != GL_RGBA) {
    return context.raise(GL_INVALID_ENUM);
  }
  context.pixel.sgix_mode = mode;
}

void pixel_tex_gen_parameter(Context& context, GLenum name, double value) {
  const GLenum token = read_token(value);
  for (const auto& [known, member, values] : kTexgenParameters) {
    if (name != known || (token != values[0] && token != values[1])) continue;
    context.pixel.*member = token;
    return;
  }
  context.raise(GL_INVALID_ENUM);
}

template <typename T>
void pixel_tex_gen_parameters(Context& context, GLenum name, const T* values) {
  const bool is_known = find_texgen_parameter(context.pixel, name) != nullptr;
  pixel_tex_gen_parameter(context, name, is_known ? *values : T{});
}

void pixel_transfer(Context& context, GLenum name, double value) {
  float* const parameter = find_post_matrix_parameter(context.pixel, name);
  if (parameter == nullptr) return context.raise(GL_INVALID_ENUM);
  *parameter = static_cast<float>(value);
}

template <typename T>
void tex_parameter(Context& context, GLenum target, GLenum name, T value) {
  if (is_wrap_q(target, name)) return set_wrap_q(context, target, read_token(value));
  const Driver& gl = context.gl;
  form_for<T>(gl.TexParameteri, gl.TexParameterf)(driver_target(target), name, value);
}

template <typename T>
void tex_parameters(Context& context, GLenum target, GLenum name, const T* values) {
  if (is_wrap_q(target, name)) return set_wrap_q(context, target, read_token(*values));
  if (const auto member = post_filter_member(target, name)) {
    context.texture(target).parameters.post_filter.*member = read_color(values);
    return;
  }
  const Driver& gl = context.gl;
  form_for<T>(gl.TexParameteriv, gl.TexParameterfv)(driver_target(target), name, values);
}

template <typename T>
void get_tex_parameters(Context& context, GLenum target, GLenum name, T* values) {
  const auto member = post_filter_member(target, name);
  if (member == nullptr && !is_wrap_q(target, name)) {
    const Driver& gl = context.gl;
    return form_for<T>(gl.GetTexParameteriv, gl.GetTexParameterfv)(driver_target(target), name,
                                                                   values);
  }
  const TextureState* texture = context.find_texture(target);
  const auto parameters = texture != nullptr ? texture->parameters : TextureParameters{};
  if (member != nullptr) return write_values(parameters.post_filter.*member, values);
  *values = converted<T>(parameters.wrap_q);
}

void delete_textures(Context& context, GLsizei count, const GLuint* names) {
  context.gl.DeleteTextures(count, names);
  if (names == nullptr) return;
  ShareGroup& group = *context.group;
  const bool is_shared = context.group.use_count() > 1;
  for (GLsizei i = 0; i < count; ++i) {
    for (const GLenum target : kTextureTargets) {
      auto state = group.textures.extract({names[i], target});
      if (state && is_shared) group.deleted_textures[state.key()] = std::move(state.mapped());
    }
  }
}

template void pixel_tex_gen_parameters(Context&, GLenum, const GLint*);
template void pixel_tex_gen_parameters(Context&, GLenum, const GLfloat*);
template void tex_parameter(Context&, GLenum, GLenum, GLint);
template void tex_parameter(Context&, GLenum, GLenum, GLfloat);
template void tex_parameters(Context&, GLenum, GLenum, const GLint*);
template void tex_parameters(Context&, GLenum, GLenum, const GLfloat*);
template void get_tex_parameters(Context&, GLenum, GLenum, GLint*);
template void get_tex_parameters(Context&, GLenum, GLenum, GLfloat*);

}  // namespace pixtex::layer
