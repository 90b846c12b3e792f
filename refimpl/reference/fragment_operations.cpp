#include "reference/fragment_operations.h"

#include <algorithm>

#include "reference/conversion.h"
#include "reference/pixels.h"

namespace pixtex::reference {
namespace {

bool compare(double incoming, Comparison function, double other) {
  switch (function) {
    case Comparison::kNever: return false;
    case Comparison::kLess: return incoming < other;
    case Comparison::kEqual: return incoming == other;
    case Comparison::kLessOrEqual: return incoming <= other;
    case Comparison::kGreater: return incoming > other;
    case Comparison::kNotEqual: return incoming != other;
    case Comparison::kGreaterOrEqual: return incoming >= other;
    case Comparison::kAlways: break;
  }
  return true;
}

// Both sides are taken in the framebuffer's format. [core.alpha-test]
bool passes_alpha_test(Color color, const AlphaTest& test, const Framebuffer& framebuffer) {
  if (!test.enabled) return true;
  const ColorFormat format = fragment_format(color_format(framebuffer.color.layout.encoding));
  return compare(convert(color, format)[kAlpha], test.function,
                 convert(all(test.reference), format)[kAlpha]);
}

// [core.stencil-test]
bool passes_stencil_test(const StencilTest& test, std::uint8_t stored) {
  return compare(test.reference & test.mask, test.function, stored & test.mask);
}

std::uint32_t next_stencil(StencilOperation operation, std::uint8_t reference,
                           std::uint32_t stored) {
  switch (operation) {
    case StencilOperation::kKeep: break;
    case StencilOperation::kZero: return 0;
    case StencilOperation::kReplace: return reference;
    case StencilOperation::kIncrement: return stored < all_ones(kStencilBits) ? stored + 1 : stored;
    case StencilOperation::kDecrement: return stored > 0 ? stored - 1 : stored;
    case StencilOperation::kInvert: return ~stored;
  }
  return stored;
}

// [core.depth-test]
bool run_depth_test(float depth, const DepthTest& test, std::uint32_t& stored) {
  const std::uint32_t incoming = encode(depth, kDepthBits, false);
  const bool passed = compare(incoming, test.function, stored);
  if (passed && test.write_mask) stored = incoming;
  return passed;
}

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

// [core.scissor]
bool passes_scissor_test(int x, int y, const Rect& box) {
  return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

void write_stencil(std::uint32_t value, const StencilTest& state, std::uint8_t& stored) {
  stored = static_cast<std::uint8_t>((value & state.write_mask) | (stored & ~state.write_mask));
}

bool fragment_tests(Color color, float depth, int x, int y, const FragmentState& state,
                    const Framebuffer& framebuffer) {
  if (!passes_scissor_test(x, y, state.scissor)) return false;
  if (!passes_alpha_test(color, state.alpha_test, framebuffer)) return false;

  const std::size_t pixel = framebuffer.index_of(x, y);
  const StencilTest& stencil = state.stencil_test;
  const auto update_stencil = [&](StencilOperation operation) {
    if (!stencil.enabled) return;
    std::uint8_t& stored = framebuffer.stencil[pixel];
    write_stencil(next_stencil(operation, stencil.reference, stored), stencil, stored);
  };
  if (stencil.enabled && !passes_stencil_test(stencil, framebuffer.stencil[pixel])) {
    update_stencil(stencil.on_fail);
    return false;
  }
  const bool passed = !state.depth_test.enabled ||
                      run_depth_test(depth, state.depth_test, framebuffer.depth[pixel]);
  update_stencil(passed ? stencil.on_depth_pass : stencil.on_depth_fail);
  return passed;
}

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

// [core.color-mask]
void store(Color color, int x, int y, const ColorMask& mask, const Framebuffer& framebuffer) {
  for (const Channel c : kChannels) {
    if (!mask[c]) color[c] = stored_color(framebuffer, x, y)[c];
  }
  pack_color(color, framebuffer.color, {x, y});
}

}  // namespace pixtex::reference
