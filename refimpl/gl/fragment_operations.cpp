// The state of the scissor, alpha, stencil and depth tests, and of blending.
#include "gl/commands.h"
#include "gl/meanings.h"
#include "gl/queries.h"

namespace pixtex::gl {
namespace {

using model::BlendEquation;
using model::BlendFactor;
using model::StencilOperation;

constexpr Meaning<StencilOperation> kStencilOperations[] = {
    {GL_KEEP, StencilOperation::kKeep},       {GL_ZERO, StencilOperation::kZero},
    {GL_REPLACE, StencilOperation::kReplace}, {GL_INCR, StencilOperation::kIncrement},
    {GL_DECR, StencilOperation::kDecrement},  {GL_INVERT, StencilOperation::kInvert},
};

constexpr Meaning<BlendFactor> kBlendFactors[] = {
    {GL_ZERO, BlendFactor::kZero},
    {GL_ONE, BlendFactor::kOne},
    {GL_SRC_COLOR, BlendFactor::kSourceColor},
    {GL_ONE_MINUS_SRC_COLOR, BlendFactor::kOneMinusSourceColor},
    {GL_SRC_ALPHA, BlendFactor::kSourceAlpha},
    {GL_ONE_MINUS_SRC_ALPHA, BlendFactor::kOneMinusSourceAlpha},
    {GL_DST_COLOR, BlendFactor::kDestinationColor},
    {GL_ONE_MINUS_DST_COLOR, BlendFactor::kOneMinusDestinationColor},
    {GL_DST_ALPHA, BlendFactor::kDestinationAlpha},
    {GL_ONE_MINUS_DST_ALPHA, BlendFactor::kOneMinusDestinationAlpha},
    {GL_CONSTANT_COLOR, BlendFactor::kConstantColor},
    {GL_ONE_MINUS_CONSTANT_COLOR, BlendFactor::kOneMinusConstantColor},
    {GL_CONSTANT_ALPHA, BlendFactor::kConstantAlpha},
    {GL_ONE_MINUS_CONSTANT_ALPHA, BlendFactor::kOneMinusConstantAlpha},
    {GL_SRC_ALPHA_SATURATE, BlendFactor::kSourceAlphaSaturate},
};

constexpr Meaning<BlendEquation> kBlendEquations[] = {
    {GL_FUNC_ADD, BlendEquation::kAdd},
    {GL_FUNC_SUBTRACT, BlendEquation::kSubtract},
    {GL_FUNC_REVERSE_SUBTRACT, BlendEquation::kReverseSubtract},
    {GL_MIN, BlendEquation::kMin},
    {GL_MAX, BlendEquation::kMax},
};

model::Comparison comparison_named(GLenum token) {
  require(token >= GL_NEVER && token <= GL_ALWAYS, GL_INVALID_ENUM);
  return static_cast<model::Comparison>(token - GL_NEVER);
}

GLenum name_of(model::Comparison comparison) { return GL_NEVER + static_cast<GLenum>(comparison); }

}  // namespace

void glScissor(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height) {
  submit(gl, [=](Context& gl) {
    require(width >= 0 && height >= 0, GL_INVALID_VALUE);
    gl.state.scissor = {x, y, width, height};
  });
}

void glAlphaFunc(Context& gl, GLenum function, GLfloat reference) {
  submit(gl, [=](Context& gl) {
    gl.state.color.alpha_test = {.function = comparison_named(function),
                                 .reference = gl.in_range({reference})[0]};
  });
}

void glStencilFunc(Context& gl, GLenum function, GLint reference, GLuint mask) {
  submit(gl, [=](Context& gl) {
    model::StencilTest& test = gl.state.stencil.test;
    test.function = comparison_named(function);
    test.reference =
        static_cast<std::uint8_t>(std::clamp(reference, 0, (1 << model::kStencilBits) - 1));
    test.mask = mask;
  });
}

void glStencilOp(Context& gl, GLenum fail, GLenum depth_fail, GLenum depth_pass) {
  submit(gl, [=](Context& gl) {
    const auto operation = [](GLenum token) { return known(value_of(kStencilOperations, token)); };
    model::StencilTest& test = gl.state.stencil.test;
    std::tie(test.on_fail, test.on_depth_fail, test.on_depth_pass) =
        std::tuple(operation(fail), operation(depth_fail), operation(depth_pass));
  });
}

void glDepthFunc(Context& gl, GLenum function) {
  submit(gl, [=](Context& gl) { gl.state.depth.test.function = comparison_named(function); });
}

// In OpenGL 1.2 neither side may be weighted by its own colour.
void glBlendFunc(Context& gl, GLenum source, GLenum destination) {
  submit(gl, [=](Context& gl) {
    require(source != GL_SRC_COLOR && source != GL_ONE_MINUS_SRC_COLOR &&
                destination != GL_DST_COLOR && destination != GL_ONE_MINUS_DST_COLOR &&
                destination != GL_SRC_ALPHA_SATURATE,
            GL_INVALID_ENUM);
    model::Blend& blend = gl.state.color.blend;
    std::tie(blend.source, blend.destination) = std::pair(
        known(value_of(kBlendFactors, source)), known(value_of(kBlendFactors, destination)));
  });
}

void glBlendEquation(Context& gl, GLenum mode) {
  submit(gl, [=](Context& gl) {
    gl.state.color.blend.equation = known(value_of(kBlendEquations, mode));
  });
}

void glBlendColor(Context& gl, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha) {
  submit(gl, [=](Context& gl) {
    gl.state.color.blend.constant = gl.in_range({red, green, blue, alpha});
  });
}

std::optional<Answer> query_fragment_operations(Context& gl, GLenum pname) {
  const model::Rect& box = gl.state.scissor;
  const model::StencilTest& stencil = gl.state.stencil.test;
  const model::Blend& blend = gl.state.color.blend;
  switch (pname) {
    case GL_SCISSOR_BOX: return Answer(box.x, box.y, box.width, box.height);
    case GL_ALPHA_TEST_FUNC: return name_of(gl.state.color.alpha_test.function);
    case GL_ALPHA_TEST_REF: return Answer::fractions(gl.state.color.alpha_test.reference);
    case GL_STENCIL_FUNC: return name_of(stencil.function);
    case GL_STENCIL_REF: return stencil.reference;
    case GL_STENCIL_VALUE_MASK: return static_cast<GLint>(stencil.mask);
    case GL_STENCIL_FAIL: return token_of(kStencilOperations, stencil.on_fail);
    case GL_STENCIL_PASS_DEPTH_FAIL: return token_of(kStencilOperations, stencil.on_depth_fail);
    case GL_STENCIL_PASS_DEPTH_PASS: return token_of(kStencilOperations, stencil.on_depth_pass);
    case GL_DEPTH_FUNC: return name_of(gl.state.depth.test.function);
    case GL_BLEND_SRC: return token_of(kBlendFactors, blend.source);
    case GL_BLEND_DST: return token_of(kBlendFactors, blend.destination);
    case GL_BLEND_EQUATION: return token_of(kBlendEquations, blend.equation);
    case GL_BLEND_COLOR: return Answer::fractions(blend.constant.components);
    default: return std::nullopt;
  }
}

}  // namespace pixtex::gl
