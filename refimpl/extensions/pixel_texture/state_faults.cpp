// The state of SGIX_pixel_texture and SGIS_pixel_texture.
#include "faults/call.h"
#include "faults/catalog.h"

namespace pixtex::faults {
namespace {

using model::PixelTexgenMode;
using model::PixelTextureState;

constexpr std::string_view kSetMode = "glPixelTexGenSGIX";

}  // namespace

void add_pixel_texture_state_faults(Catalog& add) {
  // SGIX_pixel_texture.
  add.state(
      "sgix-state.default-rgba", "PIXEL_TEX_GEN_MODE_SGIX started as RGBA",
      {{kSetMode}, {"glEnable", GL_PIXEL_TEX_GEN_SGIX}, {"glGet", GL_PIXEL_TEX_GEN_MODE_SGIX}},
      start_with([](Context& gl) { gl.state.extensions.sgix_mode = PixelTexgenMode::kRgba; }));
  add.state("sgix-state.bad-mode-accepted", "PixelTexGenSGIX raised no error for a bad mode",
            {{kSetMode}}, hide_error);
  add.state("sgix-state.bad-mode-is-value-error",
            "PixelTexGenSGIX raised INVALID_VALUE for a bad mode", {{kSetMode}},
            swap_error(GL_INVALID_ENUM, GL_INVALID_VALUE));
  add.state("sgix-state.bad-mode-resets", "a bad mode reset PIXEL_TEX_GEN_MODE_SGIX to NONE",
            {{kSetMode}}, when_refused([](Context& gl) {
              gl.state.extensions.sgix_mode = PixelTexgenMode::kNone;
            }));
  add.state("sgix-state.none-ignored", "PixelTexGenSGIX(NONE) did nothing", {{kSetMode}},
            [](Call& call) {
              if (call.token(0) != GL_NONE || call.gl.open_primitive) call.run();
            });
  add.state("sgix-state.inside-begin", "PixelTexGenSGIX worked between Begin and End", {{kSetMode}},
            allow_inside_primitive);
  add.state("sgix-state.not-in-lists", "PixelTexGenSGIX were not compiled into display lists",
            {{kSetMode}}, bypass_list);
  add.state("sgix-state.runs-while-compiling",
            "PixelTexGenSGIX took effect while a list is only compiled", {{kSetMode}},
            run_while_compiling);
  add.state("sgix-state.mode-enables", "PixelTexGenSGIX enabled pixel texgen", {{kSetMode}},
            and_then([](Context& gl) { gl.state.enables.set(GL_PIXEL_TEX_GEN_SGIX, true); }));
  add.state("sgix-state.disable-ignored", "PIXEL_TEX_GEN_SGIX could not be disabled again",
            {{"glDisable", GL_PIXEL_TEX_GEN_SGIX}}, ignore_call);
  add.state("sgix-state.disable-resets-mode", "disabling pixel texgen reset its mode",
            {{"glDisable", GL_PIXEL_TEX_GEN_SGIX}},
            and_then([](Context& gl) { gl.state.extensions.sgix_mode = PixelTexgenMode::kNone; }));
  add.state("sgix-state.no-double-query", "GetDoublev did not know PIXEL_TEX_GEN_MODE_SGIX",
            {{"glGetDoublev", GL_PIXEL_TEX_GEN_MODE_SGIX}}, reject_call);
  add.state("sgix-state.no-get-of-enable", "only IsEnabled knew PIXEL_TEX_GEN_SGIX",
            {{"glGet", GL_PIXEL_TEX_GEN_SGIX}}, reject_call);
  add.state("sgix-state.mode-not-restored", "PopAttrib did not restore PIXEL_TEX_GEN_MODE_SGIX",
            {{"glPopAttrib"}}, not_restored(&PixelTextureState::sgix_mode));
  add.state("sgix-state.enable-not-restored",
            "PIXEL_TEX_GEN_SGIX were in the enable group, and not in the pixel group",
            {{"glPopAttrib"}}, switch_in_groups(GL_PIXEL_TEX_GEN_SGIX, GL_ENABLE_BIT));
  add.state("sgix-state.mode-in-texture-group",
            "the texture group restored PIXEL_TEX_GEN_MODE_SGIX too", {{"glPopAttrib"}},
            after_pop([](Context& gl, const gl::State&, const gl::SavedAttributes& pushed) {
              if ((pushed.groups & GL_TEXTURE_BIT) != 0)
                gl.state.extensions.sgix_mode = pushed.state.extensions.sgix_mode;
            }));

  // SGIS_pixel_texture.
  add.state("sgis-state.default-raster-alpha", "the alpha source started as CURRENT_RASTER_COLOR",
            {{kSetParameter}, {kGetParameter}, {"glEnable", GL_PIXEL_TEXTURE_SGIS}},
            start_with([](Context& gl) {
              gl.state.extensions.sgis_alpha_source = model::ColorSource::kRasterPosition;
            }));
  add.state("sgis-state.float-form-ignored", "PixelTexGenParameterfSGIS did nothing",
            {{"glPixelTexGenParameterfSGIS"}}, ignore_call);
  add.state("sgis-state.float-vector-as-int",
            "PixelTexGenParameterfvSGIS read its float as an integer",
            {{"glPixelTexGenParameterfvSGIS"}}, [](Call& call) {
              entry::glPixelTexGenParameteriSGIS(
                  call.token(0), std::bit_cast<GLint>(static_cast<float>(call.value())));
            });
  add.state("sgis-state.vector-not-in-lists",
            "PixelTexGenParameterivSGIS were not compiled into display lists",
            {{"glPixelTexGenParameterivSGIS"}}, bypass_list);
  add.state("sgis-state.errors-hidden",
            "PixelTexGenParameterSGIS raised no error for a bad name or value", {{kSetParameter}},
            hide_error);
  add.state("sgis-state.query-errors-hidden",
            "GetPixelTexGenParameterSGIS raised no error for a bad name", {{kGetParameter}},
            hide_error);
  add.state("sgis-state.inside-begin", "PixelTexGenParameterSGIS worked between Begin and End",
            {{kSetParameter}}, allow_inside_primitive);
  add.state("sgis-state.query-inside-begin",
            "GetPixelTexGenParameterSGIS worked between Begin and End", {{kGetParameter}},
            allow_inside_primitive);
  add.state("sgis-state.query-in-lists",
            "GetPixelTexGenParameterSGIS gave nothing while a list is compiled", {{kGetParameter}},
            [](Call& call) {
              if (!call.gl.open_list) call.run();
            });
  add.state("sgis-state.float-query-gives-rgb",
            "GetPixelTexGenParameterfvSGIS gave the RGB source for alpha's",
            {{"glGetPixelTexGenParameterfvSGIS", GL_PIXEL_FRAGMENT_ALPHA_SOURCE_SGIS}},
            [](Call& call) {
              call.arguments[0] = GL_PIXEL_FRAGMENT_RGB_SOURCE_SGIS;
              call.run();
            });
  add.state("sgis-state.not-in-enable-group", "the enable group did not hold PIXEL_TEXTURE_SGIS",
            {{"glPopAttrib"}}, switch_in_groups(GL_PIXEL_TEXTURE_SGIS, GL_PIXEL_MODE_BIT));
  add.state("sgis-state.not-in-pixel-group", "the pixel group did not hold PIXEL_TEXTURE_SGIS",
            {{"glPopAttrib"}}, switch_in_groups(GL_PIXEL_TEXTURE_SGIS, GL_ENABLE_BIT));
  add.state("sgis-state.alpha-not-restored", "PopAttrib did not restore the alpha source",
            {{"glPopAttrib"}}, not_restored(&PixelTextureState::sgis_alpha_source));
}

}  // namespace pixtex::faults
