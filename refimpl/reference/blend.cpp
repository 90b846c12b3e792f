#include "reference/blend.h"

#include <algorithm>

namespace pixtex::reference {
namespace {

Color blend_factor(BlendFactor factor, Color source, Color destination, Color constant) {
  const Color one = all(1);
  switch (factor) {
    case BlendFactor::kZero: return all(0);
    case BlendFactor::kOne: return one;
    case BlendFactor::kSourceColor: return source;
    case BlendFactor::kOneMinusSourceColor: return one - source;
    case BlendFactor::kSourceAlpha: return all(source[kAlpha]);
    case BlendFactor::kOneMinusSourceAlpha: return one - all(source[kAlpha]);
    case BlendFactor::kDestinationColor: return destination;
    case BlendFactor::kOneMinusDestinationColor: return one - destination;
    case BlendFactor::kDestinationAlpha: return all(destination[kAlpha]);
    case BlendFactor::kOneMinusDestinationAlpha: return one - all(destination[kAlpha]);
    case BlendFactor::kConstantColor: return constant;
    case BlendFactor::kOneMinusConstantColor: return one - constant;
    case BlendFactor::kConstantAlpha: return all(constant[kAlpha]);
    case BlendFactor::kOneMinusConstantAlpha: return one - all(constant[kAlpha]);
    case BlendFactor::kSourceAlphaSaturate: break;
  }
  return combine(all(std::min(source[kAlpha], 1 - destination[kAlpha])), one);
}

}  // namespace

// [core.blend] [core.blend-equation]
Color blend(Color source, Color destination, const Blend& state) {
  if (!state.enabled) return source;
  const Color s = source * blend_factor(state.source, source, destination, state.constant);
  const Color d =
      destination * blend_factor(state.destination, source, destination, state.constant);
  switch (state.equation) {
    case BlendEquation::kAdd: break;
    case BlendEquation::kSubtract: return s - d;
    case BlendEquation::kReverseSubtract: return d - s;
    case BlendEquation::kMin:
      return each_channel(
          [&](Channel c) { return canonical(std::min(source[c], destination[c])); });
    case BlendEquation::kMax:
      return each_channel(
          [&](Channel c) { return canonical(std::max(source[c], destination[c])); });
  }
  return s + d;
}

}  // namespace pixtex::reference
