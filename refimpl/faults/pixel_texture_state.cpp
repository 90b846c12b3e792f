// The state of SGIX_pixel_texture and SGIS_pixel_texture, with the bits and lod parameters.
#include "faults/call.h"
#include "faults/catalog.h"

namespace pixtex::faults {
namespace {

constexpr std::string_view kSetMode = "glPixelTexGenSGIX";
constexpr std::string_view kSetParameter = "glPixelTexGenParameter";
constexpr std::string_view kGetParameter = "glGetPixelTexGenParameter";

template <typename Field>
Interception parameter_not_restored(Field model::PixelTexgen::*field) {
  return after_pop([=](Context& gl, const gl::State& before, const auto&) {
    gl.state.pixel.texgen.*field = before.pixel.texgen.*field;
  });
}

void add_sgix_state(Catalog& add) {
  add.state(
      "sgix-state.default-rgba", "PIXEL_TEX_GEN_MODE_SGIX started as RGBA",
      {{kSetMode}, {"glEnable", GL_PIXEL_TEX_GEN_SGIX}, {"glGet", GL_PIXEL_TEX_GEN_MODE_SGIX}},
      start_with([](Context& gl) { gl.state.pixel.sgix_mode = GL_RGBA; }));
  add.state("sgix-state.bad-mode-accepted", "PixelTexGenSGIX raised no error for a bad mode",
            {{kSetMode}}, hide_error);
  add.state("sgix-state.bad-mode-is-value-error",
            "PixelTexGenSGIX raised INVALID_VALUE for a bad mode", {{kSetMode}},
            swap_error(GL_INVALID_ENUM, GL_INVALID_VALUE));
  add.state("sgix-state.bad-mode-resets", "a bad mode reset PIXEL_TEX_GEN_MODE_SGIX to NONE",
            {{kSetMode}}, when_refused([](Context& gl) { gl.state.pixel.sgix_mode = GL_NONE; }));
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
            [](Call& call) {
              call.run_then([](Context& gl) { gl.state.enables.set(GL_PIXEL_TEX_GEN_SGIX, true); });
            });
  add.state("sgix-state.disable-ignored", "PIXEL_TEX_GEN_SGIX could not be disabled again",
            {{"glDisable", GL_PIXEL_TEX_GEN_SGIX}}, ignore_call);
  add.state("sgix-state.disable-resets-mode", "disabling pixel texgen reset its mode",
            {{"glDisable", GL_PIXEL_TEX_GEN_SGIX}}, [](Call& call) {
              call.run_then([](Context& gl) { gl.state.pixel.sgix_mode = GL_NONE; });
            });
  add.state("sgix-state.no-double-query", "GetDoublev did not know PIXEL_TEX_GEN_MODE_SGIX",
            {{"glGetDoublev", GL_PIXEL_TEX_GEN_MODE_SGIX}}, reject_call);
  add.state("sgix-state.no-get-of-enable", "only IsEnabled knew PIXEL_TEX_GEN_SGIX",
            {{"glGet", GL_PIXEL_TEX_GEN_SGIX}}, reject_call);
  add.state("sgix-state.mode-not-restored", "PopAttrib did not restore PIXEL_TEX_GEN_MODE_SGIX",
            {{"glPopAttrib"}}, after_pop([](Context& gl, const gl::State& before, const auto&) {
              gl.state.pixel.sgix_mode = before.pixel.sgix_mode;
            }));
  add.state("sgix-state.enable-not-restored",
            "PIXEL_TEX_GEN_SGIX were in the enable group, and not in the pixel group",
            {{"glPopAttrib"}}, switch_in_groups(GL_PIXEL_TEX_GEN_SGIX, GL_ENABLE_BIT));
  add.state("sgix-state.mode-in-texture-group",
            "the texture group restored PIXEL_TEX_GEN_MODE_SGIX too", {{"glPopAttrib"}},
            after_pop([](Context& gl, const gl::State&, const gl::SavedAttributes& pushed) {
              if ((pushed.groups & GL_TEXTURE_BIT) != 0)
                gl.state.pixel.sgix_mode = pushed.state.pixel.sgix_mode;
            }));
}

void add_sgis_state(Catalog& add) {
  add.state("sgis-state.default-raster-alpha", "the alpha source started as CURRENT_RASTER_COLOR",
            {{kSetParameter}, {kGetParameter}, {"glEnable", GL_PIXEL_TEXTURE_SGIS}},
            start_with([](Context& gl) {
              gl.state.pixel.texgen.alpha_source = model::ColorSource::kRasterPosition;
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
            {{"glPopAttrib"}}, parameter_not_restored(&model::PixelTexgen::alpha_source));
}

void add_bits_and_lod_state(Catalog& add) {
  constexpr GLenum kCoordinates = GL_COLOR_TO_TEXTURE_COORD_SGIX;
  constexpr GLenum kLambda = GL_PIXEL_TEX_GEN_LAMBDA_SOURCE_SGIX;
  add.state("bits-state.no-query", "COLOR_TO_TEXTURE_COORD_SGIX could not be queried",
            {{kGetParameter, kCoordinates}}, reject_call);
  add.state("bits-state.bad-value-accepted",
            "COLOR_TO_TEXTURE_COORD_SGIX took any value without an error",
            {{kSetParameter, kCoordinates}}, hide_error);
  add.state("bits-state.no-way-back", "COLOR_VALUE_SGIX did not end bit-pattern mode",
            {{kSetParameter, kCoordinates}}, [](Call& call) {
              if (call.value() != GL_COLOR_VALUE_SGIX) call.run();
            });
  add.state("bits-state.not-in-lists",
            "COLOR_TO_TEXTURE_COORD_SGIX were not compiled into display lists",
            {{kSetParameter, kCoordinates}}, bypass_list);
  add.state("bits-state.not-restored", "PopAttrib did not restore COLOR_TO_TEXTURE_COORD_SGIX",
            {{"glPopAttrib"}}, parameter_not_restored(&model::PixelTexgen::coordinate_source));
  add.state("bits-state.resets-lambda",
            "setting COLOR_TO_TEXTURE_COORD_SGIX reset the source of lambda",
            {{kSetParameter, kCoordinates}}, [](Call& call) {
              call.run_then([](Context& gl) {
                gl.state.pixel.texgen.lambda_source = model::LambdaSource::kZero;
              });
            });
  add.state("lod-state.default-alpha", "the source of lambda started as ALPHA",
            {{kSetParameter},
             {kGetParameter},
             {"glEnable", GL_PIXEL_TEXTURE_SGIS},
             {"glEnable", GL_PIXEL_TEX_GEN_SGIX}},
            start_with([](Context& gl) {
              gl.state.pixel.texgen.lambda_source = model::LambdaSource::kAlpha;
            }));
  add.state("lod-state.zero-refused", "ZERO were refused as the source of lambda",
            {{kSetParameter, kLambda}},
            [](Call& call) { call.value() == GL_ZERO ? reject_call(call) : call.run(); });
  add.state("lod-state.bad-value-resets", "a bad value reset the source of lambda",
            {{kSetParameter, kLambda}}, when_refused([](Context& gl) {
              gl.state.pixel.texgen.lambda_source = model::LambdaSource::kZero;
            }));
  add.state("lod-state.query-gives-flag", "the source of lambda were reported as 0 or 1",
            {{kGetParameter, kLambda}}, [](Call& call) {
              call.run();
              if (call.value() == GL_ALPHA) call.answer(0, 1);
            });
  add.state("lod-state.no-float-forms", "only the integer forms could set the source of lambda",
            {{"glPixelTexGenParameterf", kLambda}}, reject_call);
  add.state("lod-state.not-restored", "PopAttrib did not restore the source of lambda",
            {{"glPopAttrib"}}, parameter_not_restored(&model::PixelTexgen::lambda_source));
}

}  // namespace

void add_pixel_texture_state(Catalog& add) {
  add_sgix_state(add);
  add_sgis_state(add);
  add_bits_and_lod_state(add);
}

}  // namespace pixtex::faults
