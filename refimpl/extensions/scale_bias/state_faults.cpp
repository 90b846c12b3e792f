// The state of SGIX_texture_scale_bias.
#include "faults/call.h"
#include "faults/catalog.h"

namespace pixtex::faults {
namespace {

constexpr GLenum kScale = GL_POST_TEXTURE_FILTER_SCALE_SGIX;
constexpr GLenum kBias = GL_POST_TEXTURE_FILTER_BIAS_SGIX;

model::ScaleBias& scale_bias_of(Context& gl, GLenum target) {
  return gl::bound_texture(gl, target).parameters.post_filter;
}

// A query's four numbers become what `edit` makes of the stored ones.
Interception report_as(double (*edit)(double)) {
  return [=](Call& call) {
    if (const GLenum error = call.run_quietly(); error != GL_NO_ERROR)
      return gl::raise_error(call.gl, error);
    const model::ScaleBias& state = scale_bias_of(call.gl, call.token(0));
    for (const model::Channel c : model::kChannels)
      call.answer(c, edit((call.token(1) == kScale ? state.scale : state.bias)[c]));
  };
}

}  // namespace

void add_scale_bias_state_faults(Catalog& add) {
  // Setting and querying.
  add.state("scale-bias-state.integers-normalised",
            "TexParameteriv normalised a scale or a bias as it does a colour",
            {{"glTexParameteriv", kScale}, {"glTexParameteriv", kBias}}, [](Call& call) {
              model::Color values;
              for (const model::Channel c : model::kChannels)
                values[c] = gl::normalized(static_cast<GLint>(call.value(c)));
              entry::glTexParameterfv(call.token(0), call.token(1), values.components.data());
            });
  add.state("scale-bias-state.integer-query-normalised",
            "GetTexParameteriv spread a scale or a bias over the integers, as it does a colour",
            {{"glGetTexParameteriv", kScale}, {"glGetTexParameteriv", kBias}},
            report_as([](double x) { return x * 0x7FFFFFFF; }));
  add.state("scale-bias-state.integer-query-truncates",
            "GetTexParameteriv truncated a scale or a bias",
            {{"glGetTexParameteriv", kScale}, {"glGetTexParameteriv", kBias}},
            report_as([](double x) { return std::trunc(x); }));
  add.state("scale-bias-state.query-clamped", "a scale or a bias were reported clamped to [0, 1]",
            {{"glGetTexParameter", kScale}, {"glGetTexParameter", kBias}},
            report_as(gl::clamp_to_unit));
  add.state("scale-bias-state.scalar-accepted",
            "the scalar forms of TexParameter took a scale or a bias without an error",
            {{"glTexParameter", kScale}, {"glTexParameter", kBias}},
            [](Call& call) { call.name.ends_with('v') ? call.run() : hide_error(call); });
  add.state("scale-bias-state.list-keeps-one-value",
            "a display list held only the first value of a scale", {{"glTexParameterfv", kScale}},
            [](Call& call) {
              if (!call.gl.open_list) return call.run();
              const std::array<float, 4> values{static_cast<float>(call.value())};
              entry::glTexParameterfv(call.token(0), kScale, values.data());
            });
  add.state("scale-bias-state.inside-begin", "a scale or a bias could be set between Begin and End",
            {{"glTexParameter", kScale}, {"glTexParameter", kBias}}, allow_inside_primitive);
  add.state("scale-bias-state.range-only-as-floats",
            "GetIntegerv did not know the ranges of scale and bias",
            {{"glGetIntegerv", GL_POST_TEXTURE_FILTER_SCALE_RANGE_SGIX},
             {"glGetIntegerv", GL_POST_TEXTURE_FILTER_BIAS_RANGE_SGIX}},
            reject_call);
  add.state("scale-bias-state.range-reversed",
            "the range of the bias were reported with its maximum first",
            {{"glGetFloatv", GL_POST_TEXTURE_FILTER_BIAS_RANGE_SGIX}}, [](Call& call) {
              call.run();
              const double least = call.value(0);
              call.answer(0, call.value(1));
              call.answer(1, least);
            });

  // Whose state it is.
  add.state("scale-bias-state.per-target",
            "the scale and bias belonged to the target, not to the texture object",
            {{"glBindTexture"}}, [](Call& call) {
              const auto kept = std::make_shared<model::ScaleBias>();
              const GLenum target = call.token(0);
              gl::catch_errors(call.gl, [&](Context& gl) {
                gl::submit(gl, [=](Context& gl) { *kept = scale_bias_of(gl, target); });
              });
              call.run_then([=](Context& gl) { scale_bias_of(gl, target) = *kept; });
            });
  add.state("scale-bias-state.shared-by-targets", "all texture targets shared one scale and bias",
            {{"glTexParameter", kScale}, {"glTexParameter", kBias}}, [](Call& call) {
              call.run_then([target = call.token(0)](Context& gl) {
                for (const auto& bound : gl.state.texture.bound)
                  bound->parameters.post_filter = scale_bias_of(gl, target);
              });
            });
  add.state(
      "scale-bias-state.reset-by-image", "a new image reset its texture's scale and bias",
      {{"glTexImage", GL_TEXTURE_1D}, {"glTexImage", GL_TEXTURE_2D}, {"glTexImage", GL_TEXTURE_3D}},
      [](Call& call) {
        call.run_then([target = call.token(0)](Context& gl) { scale_bias_of(gl, target) = {}; });
      });
  add.state("scale-bias-state.not-restored",
            "PopAttrib did not restore the texture's scale and bias", {{"glPopAttrib"}},
            [](Call& call) {
              if (!call.gl.attribute_stack.empty()) {
                gl::SavedAttributes& pushed = call.gl.attribute_stack.back();
                for (std::size_t i = 0; i < pushed.texture_parameters.size(); ++i) {
                  pushed.texture_parameters[i].post_filter =
                      pushed.state.texture.bound[i]->parameters.post_filter;
                }
              }
              call.run();
            });
}

}  // namespace pixtex::faults
