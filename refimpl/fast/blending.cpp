#include "fast/blending.h"

namespace pixtex::fast {
namespace {

using model::BlendEquation;
using model::BlendFactor;

struct Blender {
  const Rgba& source;
  const Rgba& destination;
  const model::Blend& state;
  Program& program = *source[0].program;

  [[nodiscard]] Value factor(BlendFactor which, model::Channel c) const {
    constexpr model::Channel kAlpha = model::kAlpha;
    switch (which) {
      case BlendFactor::kZero: return constant(program, 0);
      case BlendFactor::kOne: break;
      case BlendFactor::kSourceColor: return source[c];
      case BlendFactor::kOneMinusSourceColor: return one_minus(source[c]);
      case BlendFactor::kSourceAlpha: return source[kAlpha];
      case BlendFactor::kOneMinusSourceAlpha: return one_minus(source[kAlpha]);
      case BlendFactor::kDestinationColor: return destination[c];
      case BlendFactor::kOneMinusDestinationColor: return one_minus(destination[c]);
      case BlendFactor::kDestinationAlpha: return destination[kAlpha];
      case BlendFactor::kOneMinusDestinationAlpha: return one_minus(destination[kAlpha]);
      case BlendFactor::kConstantColor: return constant(program, state.constant[c]);
      case BlendFactor::kOneMinusConstantColor: return constant(program, 1 - state.constant[c]);
      case BlendFactor::kConstantAlpha: return constant(program, state.constant[kAlpha]);
      case BlendFactor::kOneMinusConstantAlpha:
        return constant(program, 1 - state.constant[kAlpha]);
      case BlendFactor::kSourceAlphaSaturate:
        if (c == kAlpha) break;
        return combine(program.kernels().minimum, source[kAlpha], one_minus(destination[kAlpha]));
    }
    return constant(program, 1);
  }

  [[nodiscard]] Value channel(model::Channel c) const {
    const Value incoming = source[c] * factor(state.source, c);
    const Value present = destination[c] * factor(state.destination, c);
    switch (state.equation) {
      case BlendEquation::kAdd: break;
      case BlendEquation::kSubtract: return incoming - present;
      case BlendEquation::kReverseSubtract: return present - incoming;
      case BlendEquation::kMin:
        return combine(program.kernels().minimum, source[c], destination[c]);
      case BlendEquation::kMax:
        return combine(program.kernels().maximum, source[c], destination[c]);
    }
    return incoming + present;
  }
};

}  // namespace

Rgba blend(const Rgba& source, const Rgba& destination, const model::Blend& state) {
  const Blender blender{source, destination, state};
  Rgba result;
  for (const model::Channel c : model::kChannels) result[c] = blender.channel(c);
  return result;
}

}  // namespace pixtex::fast
