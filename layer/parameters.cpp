// Enables, and the parameters of pixel texgen, the colour matrix and the post-filter stage.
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

// Null for the texture colour table too, whose enable belongs to a texture unit.
bool* find_pixel_capability(PixelState& state, GLenum name) {
  switch (name) {
    case GL_PIXEL_TEX_GEN_SGIX: return &state.is_sgix_on;
    case GL_PIXEL_TEXTURE_SGIS: return &state.is_sgis_on;
    case GL_COLOR_TABLE: return &state.is_table_on[kColorTable];
    case GL_POST_CONVOLUTION_COLOR_TABLE: return &state.is_table_on[kPostConvolution];
    case GL_POST_COLOR_MATRIX_COLOR_TABLE: return &state.is_table_on[kPostMatrix];
    default: return nullptr;
  }
}

void set_capability(Context& context, GLenum name, bool value) {
  if (name != GL_TEXTURE_COLOR_TABLE_SGI && find_pixel_capability(context.pixel, name) == nullptr) {
    return (value ? context.gl.Enable : context.gl.Disable)(name);
  }
  submit(context, [=](Context& now) { *find_capability(now, name) = value; });
}

// Null unless this is one of the layer's parameters, of a target that it shades.
Color ScaleBias::*post_filter_member(GLenum target, GLenum name) {
  if (std::count(kTextureTargets.begin(), kTextureTargets.end(), target) == 0) return nullptr;
  if (name == GL_POST_TEXTURE_FILTER_SCALE_SGIX) return &ScaleBias::scale;
  return name == GL_POST_TEXTURE_FILTER_BIAS_SGIX ? &ScaleBias::bias : nullptr;
}

}  // namespace

bool* find_capability(Context& context, GLenum name) {
  if (name == GL_TEXTURE_COLOR_TABLE_SGI) return &context.unit().is_table_on;
  return find_pixel_capability(context.pixel, name);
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
  submit(context, [mode](Context& now) {
    if (mode != GL_NONE && mode != GL_ALPHA && mode != GL_RGB && mode != GL_RGBA) {
      return now.raise(GL_INVALID_ENUM);
    }
    now.pixel.sgix_mode = mode;
  });
}

template <typename T>
void pixel_tex_gen_parameter(Context& context, GLenum name, T value) {
  submit(context, [name, token = read_token(value)](Context& now) {
    for (const auto& [known, member, values] : kTexgenParameters) {
      if (name != known || (token != values[0] && token != values[1])) continue;
      now.pixel.*member = token;
      return;
    }
    now.raise(GL_INVALID_ENUM);
  });
}

template <typename T>
void pixel_tex_gen_parameters(Context& context, GLenum name, const T* values) {
  const bool is_known = find_texgen_parameter(context.pixel, name) != nullptr;
  pixel_tex_gen_parameter(context, name, is_known ? *values : T{});
}

template <typename T>
void pixel_transfer(Context& context, GLenum name, T value) {
  if (find_post_matrix_parameter(context.pixel, name) == nullptr) {
    return form_for<T>(context.gl.PixelTransferi, context.gl.PixelTransferf)(name, value);
  }
  submit(context, [=](Context& now) {
    *find_post_matrix_parameter(now.pixel, name) = static_cast<float>(value);
  });
}

template <typename T>
void tex_parameters(Context& context, GLenum target, GLenum name, const T* values) {
  const auto member = post_filter_member(target, name);
  if (member == nullptr) {
    return form_for<T>(context.gl.TexParameteriv, context.gl.TexParameterfv)(target, name, values);
  }
  submit(context, [=, color = read_color(values)](Context& now) {
    now.texture(target).post_filter.*member = color;
  });
}

template <typename T>
void get_tex_parameters(Context& context, GLenum target, GLenum name, T* values) {
  const Driver& gl = context.gl;
  const auto member = post_filter_member(target, name);
  if (member == nullptr || context.is_in_primitive) {
    return form_for<T>(gl.GetTexParameteriv, gl.GetTexParameterfv)(target, name, values);
  }
  const TextureState* texture = context.find_texture(target);
  write_values((texture != nullptr ? texture->post_filter : ScaleBias{}).*member, values);
}

void delete_textures(Context& context, GLsizei count, const GLuint* names) {
  context.gl.DeleteTextures(count, names);
  if (context.is_in_primitive || names == nullptr) return;
  for (GLsizei i = 0; i < count; ++i) {
    for (const GLenum target : kTextureTargets) context.group->textures.erase({names[i], target});
  }
}

template void pixel_tex_gen_parameter(Context&, GLenum, GLint);
template void pixel_tex_gen_parameter(Context&, GLenum, GLfloat);
template void pixel_tex_gen_parameters(Context&, GLenum, const GLint*);
template void pixel_tex_gen_parameters(Context&, GLenum, const GLfloat*);
template void pixel_transfer(Context&, GLenum, GLint);
template void pixel_transfer(Context&, GLenum, GLfloat);
template void tex_parameters(Context&, GLenum, GLenum, const GLint*);
template void tex_parameters(Context&, GLenum, GLenum, const GLfloat*);
template void get_tex_parameters(Context&, GLenum, GLenum, GLint*);
template void get_tex_parameters(Context&, GLenum, GLenum, GLfloat*);

}  // namespace pixtex::layer
