// The state of the per-fragment operations.
#pragma once

#include <array>
#include <cstdint>

#include "model/color.h"
#include "model/image_layout.h"

namespace pixtex::model {

// The bits stand for less, equal and greater, as in GL's own tokens.
enum class Comparison : std::uint8_t {
  kNever,
  kLess,
  kEqual,
  kLessOrEqual,
  kGreater,
  kNotEqual,
  kGreaterOrEqual,
  kAlways,
};

struct AlphaTest {
  bool enabled = false;
  Comparison function = Comparison::kAlways;
  float reference = 0;
};

enum class StencilOperation : std::uint8_t {
  kKeep,
  kZero,
  kReplace,
  kIncrement,
  kDecrement,
  kInvert,
};

struct StencilTest {
  bool enabled = false;
  Comparison function = Comparison::kAlways;
  std::uint8_t reference = 0;
  std::uint32_t mask = ~0U;
  StencilOperation on_fail = StencilOperation::kKeep;
  StencilOperation on_depth_fail = StencilOperation::kKeep;
  StencilOperation on_depth_pass = StencilOperation::kKeep;
  std::uint32_t write_mask = ~0U;
};

struct DepthTest {
  bool enabled = false;
  Comparison function = Comparison::kLess;
  bool write_mask = true;
};

enum class BlendFactor : std::uint8_t {
  kZero,
  kOne,
  kSourceColor,
  kOneMinusSourceColor,
  kSourceAlpha,
  kOneMinusSourceAlpha,
  kDestinationColor,
  kOneMinusDestinationColor,
  kDestinationAlpha,
  kOneMinusDestinationAlpha,
  kConstantColor,
  kOneMinusConstantColor,
  kConstantAlpha,
  kOneMinusConstantAlpha,
  kSourceAlphaSaturate,
};

enum class BlendEquation : std::uint8_t { kAdd, kSubtract, kReverseSubtract, kMin, kMax };

struct Blend {
  bool enabled = false;
  BlendFactor source = BlendFactor::kOne;
  BlendFactor destination = BlendFactor::kZero;
  BlendEquation equation = BlendEquation::kAdd;
  Color constant;
};

using ColorMask = std::array<bool, 4>;

struct FragmentState {
  Rect scissor;  // within the framebuffer; all of it while the scissor test is off
  AlphaTest alpha_test;
  StencilTest stencil_test;  // off if there is no stencil buffer
  DepthTest depth_test;      // off if there is no depth buffer
  Blend blend;
  ColorMask color_mask{true, true, true, true};
  bool clamps_color = false;  // to [0, 1], before the tests, even on a float framebuffer
};

}  // namespace pixtex::model
