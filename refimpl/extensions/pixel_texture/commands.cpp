// SGIX_pixel_texture and SGIS_pixel_texture: New Procedures, New Tokens and Errors.
#include "extensions/pixel_texture/commands.h"

namespace pixtex::gl {
namespace {

using model::ColorSource;
using model::PixelTexgenMode;

// IRIX took further modes, which this text does not have. [ruling.irix-modes]
constexpr Meaning<PixelTexgenMode> kSgixModes[] = {
    {GL_NONE, PixelTexgenMode::kNone},
    {GL_ALPHA, PixelTexgenMode::kAlpha},
    {GL_RGB, PixelTexgenMode::kRgb},
    {GL_RGBA, PixelTexgenMode::kRgba},
};

constexpr Meaning<ColorSource> kColorSources[] = {
    {GL_PIXEL_GROUP_COLOR_SGIS, ColorSource::kPixelGroup},
    {GL_CURRENT_RASTER_COLOR, ColorSource::kRasterPosition},
};

Answer get_sgix_mode(Context& gl, GLenum /*target*/) {
  return token_of(kSgixModes, gl.state.extensions.sgix_mode);
}

}  // namespace

void add_pixel_texture(Context& gl) {
  // The SGIX enable starts off. PushAttrib saves it under PIXEL_MODE_BIT, but not ENABLE_BIT.
  // [SGIX_pixel_texture.enable] [SGIX_pixel_texture.attrib]
  gl.state.enables.add(GL_PIXEL_TEX_GEN_SGIX, GL_PIXEL_MODE_BIT);

  // Get reports the mode that was last set. [SGIX_pixel_texture.mode-query]
  gl.variables.push_back({Commands::kGet, GL_PIXEL_TEX_GEN_MODE_SGIX, get_sgix_mode});

  // The SGIS enable starts off too, and is saved under either bit.
  // [SGIS_pixel_texture.enable] [SGIS_pixel_texture.attrib]
  gl.state.enables.add(GL_PIXEL_TEXTURE_SGIS, GL_PIXEL_MODE_BIT | GL_ENABLE_BIT);

  add_texgen_parameter(gl, GL_PIXEL_FRAGMENT_RGB_SOURCE_SGIS,
                       &model::PixelTextureState::sgis_rgb_source, kColorSources);
  add_texgen_parameter(gl, GL_PIXEL_FRAGMENT_ALPHA_SOURCE_SGIS,
                       &model::PixelTextureState::sgis_alpha_source, kColorSources);
}

// Any mode but the four is INVALID_ENUM. [SGIX_pixel_texture.invalid-mode]
// The command goes into display lists, and is INVALID_OPERATION between Begin and End.
// [SGIX_pixel_texture.display-lists] [SGIX_pixel_texture.begin-end]
void glPixelTexGenSGIX(Context& gl, GLenum mode) {
  submit(gl,
         [=](Context& gl) { gl.state.extensions.sgix_mode = known(value_of(kSgixModes, mode)); });
}

// The i, f, iv and fv forms each set the parameter named. [SGIS_pixel_texture.parameters]
// An unknown name or value is INVALID_ENUM. [SGIS_pixel_texture.errors]
// submit() compiles a command into the open display list, and makes it INVALID_OPERATION between
// Begin and End. [SGIS_pixel_texture.display-lists] [SGIS_pixel_texture.begin-end]
void glPixelTexGenParameterSGIS(Context& gl, GLenum pname, Given given) {
  const Argument value(given, gl.takes_four_values(Commands::kPixelTexGenParameter, pname));
  submit(gl, [=](Context& gl) {
    gl.variable(Commands::kPixelTexGenParameter, pname).set(gl, GL_NONE, value);
  });
}

// The query gives a parameter's value, and never goes into a display list. Between Begin and End it
// is INVALID_OPERATION. [SGIS_pixel_texture.query]
Answer glGetPixelTexGenParameterSGIS(Context& gl, GLenum pname) {
  gl.require_outside_primitive();
  return gl.variable(Commands::kPixelTexGenParameter, pname).get(gl, GL_NONE);
}

// With both enables on, the SGIS rules hold. [ruling.separate-state]
model::PixelTexgen pixel_texgen_of(const State& state) {
  const model::ExtensionState& own = state.extensions;
  model::PixelTexgen texgen{model::PixelTexture::kOff, own.sgis_rgb_source, own.sgis_alpha_source,
                            own.coordinate_source, own.lambda_source};
  if (state.enables[GL_PIXEL_TEXTURE_SGIS]) {
    texgen.extension = model::PixelTexture::kSgis;
    texgen.has_both_enables = state.enables[GL_PIXEL_TEX_GEN_SGIX];
  } else if (state.enables[GL_PIXEL_TEX_GEN_SGIX]) {
    // The mode names the components that come from the raster colour. [SGIX_pixel_texture.mode]
    const auto source = [&](PixelTexgenMode part) {
      const bool is_named = own.sgix_mode == part || own.sgix_mode == PixelTexgenMode::kRgba;
      return is_named ? ColorSource::kRasterPosition : ColorSource::kPixelGroup;
    };
    texgen.extension = model::PixelTexture::kSgix;
    texgen.rgb_source = source(PixelTexgenMode::kRgb);
    texgen.alpha_source = source(PixelTexgenMode::kAlpha);
  }
  return texgen;
}

}  // namespace pixtex::gl
