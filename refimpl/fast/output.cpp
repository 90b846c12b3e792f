#include "fast/output.h"

#include "fast/blending.h"
#include "model/framebuffer.h"

namespace pixtex::fast {
namespace {

using model::StencilOperation;

constexpr Number kDepthCode{Number::kUnsigned, model::kDepthBits};
constexpr model::ColorMask kAllChannels = {true, true, true, true};

using Survivors = std::optional<Value>;  // a mask; nothing while every pixel is still there

Survivors narrowed(Survivors survivors, Value passed) {
  return survivors ? both(*survivors, passed) : passed;
}

Value among(Survivors survivors, Value changed, Value unchanged) {
  return survivors ? select(*survivors, changed, unchanged) : changed;
}

// Integers below 2^24 are exact as floats.
Value compare_integers(Value a, model::Comparison function, Value b) {
  const Kernels& kernels = a.kernels();
  return combine(kernels.compare, transform(kernels.decode, a, Word{1}, kBinary32),
                 transform(kernels.decode, b, Word{1}, kBinary32), function);
}

Value stored_stencil(Program& program) {
  return load_target(program, stencil_buffer_shape(), Target::kStencil)[0];
}

Value operate_on_stencil(StencilOperation operation, Value stored, const model::StencilTest& test) {
  Program& program = *stored.program;
  const auto add = [&](int change) {
    const Step::Inputs inputs = {stored.plane,
                                 constant_word(program, static_cast<Word>(change)).plane};
    return Value{&program, program.emit(program.kernels().add_bytes, inputs)[0]};
  };
  switch (operation) {
    case StencilOperation::kKeep: break;
    case StencilOperation::kZero: return constant_word(program, 0);
    case StencilOperation::kReplace: return constant_word(program, test.reference);
    case StencilOperation::kIncrement: return add(1);
    case StencilOperation::kDecrement: return add(-1);
    case StencilOperation::kInvert:
      return select(stored, constant_word(program, 0), constant_word(program, 0xFF));
  }
  return stored;
}

Survivors test_depth(Value depth, Survivors survivors, const model::DepthTest& test) {
  if (!test.enabled) return survivors;
  const PixelShape shape = depth_buffer_shape();
  const Value incoming = to_number(depth, kDepthCode);
  const Value stored = load_target(*depth.program, shape, Target::kDepth)[0];
  survivors = narrowed(survivors, compare_integers(incoming, test.function, stored));
  if (test.write_mask) store_elements({among(survivors, incoming, stored)}, shape, Target::kDepth);
  return survivors;
}

Survivors test_stencil_and_depth(Value depth, Survivors arrived,
                                 const model::FragmentState& state) {
  const model::StencilTest& test = state.stencil_test;
  if (!test.enabled) return test_depth(depth, arrived, state.depth_test);
  Program& program = *depth.program;
  const Value stored = stored_stencil(program);
  const Value passed = compare_integers(constant_word(program, test.reference & test.mask),
                                        test.function, field(stored, {.mask = test.mask}));
  const Survivors survivors = test_depth(depth, narrowed(arrived, passed), state.depth_test);

  const auto after = [&](StencilOperation operation) {
    return operate_on_stencil(operation, stored, test);
  };
  const Value if_passed = among(survivors, after(test.on_depth_pass), after(test.on_depth_fail));
  write_stencil(among(arrived, select(passed, if_passed, after(test.on_fail)), stored), test);
  return survivors;
}

}  // namespace

void write_fragments(const Rgba& color, Value depth, std::optional<Value> coverage,
                     const model::FragmentState& state, model::PixelEncoding framebuffer) {
  Program& program = *depth.program;
  const model::ColorFormat format = fragment_format(color_format(framebuffer));
  Survivors survivors = coverage;
  if (state.alpha_test.enabled) {
    const Number number = number_of(format, model::kAlpha);
    const Value alpha = to_number(color[model::kAlpha], number);
    const Value reference = to_number(constant(program, state.alpha_test.reference), number);
    survivors = narrowed(
        survivors, combine(program.kernels().compare, alpha, reference, state.alpha_test.function));
  }
  survivors = test_stencil_and_depth(depth, survivors, state);

  // Rounding to fixed point clamps, so only blending needs a clamp of its own.
  const PixelShape shape = shape_of(framebuffer);
  Rgba result = color;
  if (state.blend.enabled) {
    const Rgba stored = to_rgba(load_target(program, shape, Target::kColor), shape);
    result = blend(clamp_to_range(color, format), stored, state.blend);
  }
  write_color(result, survivors, state.color_mask, shape);
}

bool only_overwrites_color(const model::FragmentState& state) {
  return !state.alpha_test.enabled && !state.stencil_test.enabled && !state.depth_test.enabled &&
         !state.blend.enabled && state.color_mask == kAllChannels;
}

void write_color(const Rgba& color, std::optional<Value> passed, const model::ColorMask& mask,
                 const PixelShape& framebuffer) {
  if (mask == model::ColorMask{}) return;
  Elements elements = to_elements(color, framebuffer);
  if (passed || mask != kAllChannels) {
    const Elements stored = load_target(*color[0].program, framebuffer, Target::kColor);
    const auto channels = model::elements(framebuffer.format);
    for (std::size_t i = 0; i < channels.size(); ++i) {
      const bool is_written = mask[static_cast<std::size_t>(channels[i])];
      elements[i] = is_written ? among(passed, elements[i], stored[i]) : stored[i];
    }
  }
  store_elements(elements, framebuffer, Target::kColor);
}

void write_depth(Value depth) {
  store_elements({to_number(depth, kDepthCode)}, depth_buffer_shape(), Target::kDepth);
}

void write_stencil(Value index, const model::StencilTest& state) {
  Program& program = *index.program;
  const Value mask = constant_word(program, state.write_mask & 0xFF);
  store_elements({select(mask, index, stored_stencil(program))}, stencil_buffer_shape(),
                 Target::kStencil);
}

}  // namespace pixtex::fast
