// The state of SGIX_pixel_texture and SGIS_pixel_texture, with the bits and lod parameters.
#include "gl/commands.h"
#include "gl/meanings.h"

namespace pixtex::gl {
namespace {

constexpr Meaning<model::ColorSource> kColorSources[] = {
    {GL_PIXEL_GROUP_COLOR_SGIS, model::ColorSource::kPixelGroup},
    {GL_CURRENT_RASTER_COLOR, model::ColorSource::kRasterPosition},
};

// [ruling.bits-tokens]
constexpr Meaning<model::CoordinateSource> kCoordinateSources[] = {
    {GL_COLOR_VALUE_SGIX, model::CoordinateSource::kValue},
    {GL_COLOR_BIT_PATTERN_SGIX, model::CoordinateSource::kBitPattern},
};

// [ruling.lambda-source-token]
constexpr Meaning<model::LambdaSource> kLambdaSources[] = {
    {GL_ZERO, model::LambdaSource::kZero},
    {GL_ALPHA, model::LambdaSource::kAlpha},
};

// Calls `use` with the parameter's field, and with the tokens that it takes.
// [SGIS_pixel_texture.parameters] [SGIS_pixel_texture.errors] [ruling.parameter-entry-points]
// [SGIX_pixel_texture_bits.parameter] [SGIX_pixel_texture_lod.parameter]
template <typename Use>
void with_texgen_parameter(Context& gl, GLenum pname, Use use) {
  model::PixelTexgen& texgen = gl.state.pixel.texgen;
  switch (pname) {
    case GL_PIXEL_FRAGMENT_RGB_SOURCE_SGIS: return use(texgen.rgb_source, kColorSources);
    case GL_PIXEL_FRAGMENT_ALPHA_SOURCE_SGIS: return use(texgen.alpha_source, kColorSources);
    case GL_COLOR_TO_TEXTURE_COORD_SGIX: return use(texgen.coordinate_source, kCoordinateSources);
    case GL_PIXEL_TEX_GEN_LAMBDA_SOURCE_SGIX: return use(texgen.lambda_source, kLambdaSources);
    default: throw Error{GL_INVALID_ENUM};
  }
}

// [SGIS_pixel_texture.display-lists] [SGIX_pixel_texture_bits.display-lists]
// [SGIX_pixel_texture_lod.display-lists] [SGIX_pixel_texture_bits.errors]
// [SGIX_pixel_texture_lod.errors]
void set_texgen_parameter(Context& gl, GLenum pname, const Argument& value) {
  submit(gl, [=](Context& gl) {
    with_texgen_parameter(gl, pname, [&](auto& field, const auto& meanings) {
      field = known(value_of(meanings, value.token()));
    });
  });
}

// [SGIS_pixel_texture.query]
template <typename T>
void get_texgen_parameter(Context& gl, GLenum pname, T* params) {
  gl.require_outside_primitive();
  with_texgen_parameter(gl, pname, [&](const auto& field, const auto& meanings) {
    Answer(token_of(meanings, field)).write(params);
  });
}

}  // namespace

// [SGIX_pixel_texture.invalid-mode]
// [SGIX_pixel_texture.display-lists]
void glPixelTexGenSGIX(Context& gl, GLenum mode) {
  submit(gl, [=](Context& gl) {
    known(value_of(kSgixModes, mode));
    gl.state.pixel.sgix_mode = mode;
  });
}

void glPixelTexGenParameteriSGIS(Context& gl, GLenum pname, GLint param) {
  set_texgen_parameter(gl, pname, Argument(param));
}
void glPixelTexGenParameterfSGIS(Context& gl, GLenum pname, GLfloat param) {
  set_texgen_parameter(gl, pname, Argument(param));
}
void glPixelTexGenParameterivSGIS(Context& gl, GLenum pname, const GLint* params) {
  set_texgen_parameter(gl, pname, Argument(params, false));
}
void glPixelTexGenParameterfvSGIS(Context& gl, GLenum pname, const GLfloat* params) {
  set_texgen_parameter(gl, pname, Argument(params, false));
}
void glGetPixelTexGenParameterivSGIS(Context& gl, GLenum pname, GLint* params) {
  get_texgen_parameter(gl, pname, params);
}
void glGetPixelTexGenParameterfvSGIS(Context& gl, GLenum pname, GLfloat* params) {
  get_texgen_parameter(gl, pname, params);
}

}  // namespace pixtex::gl
