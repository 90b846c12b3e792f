// The driver's own entry points.
#pragma once

#include <pixtex/tokens.h>

#include "layer/color.h"
#include "layer/layer.h"

// clang-format off
#define PIXTEX_DRIVER_CALLS(X)                                                                     \
  X(ActiveTexture) X(AttachShader) X(Begin) X(BindBuffer) X(BindTexture) X(Bitmap) X(CallList)     \
  X(CallLists) X(ClampColor) X(ClientActiveTexture) X(CompileShader) X(CopyPixels)                 \
  X(CopyTexImage1D) X(CopyTexImage2D) X(CopyTexSubImage1D) X(CopyTexSubImage2D)                    \
  X(CopyTexSubImage3D) X(CreateProgram) X(CreateShader) X(DeleteLists) X(DeleteShader)             \
  X(DeleteTextures) X(DrawArrays) X(DrawElements) X(DrawPixels) X(DrawRangeElements) X(End)        \
  X(EndList) X(EvalMesh1) X(EvalMesh2) X(Flush) X(GetBufferParameteri64v) X(GetBufferSubData)      \
  X(GetError) X(GetFloatv) X(GetIntegerv) X(GetPointerv) X(GetProgramInfoLog) X(GetProgramiv)      \
  X(GetShaderInfoLog) X(GetString) X(GetStringi) X(GetTexEnvfv) X(GetTexImage)                     \
  X(GetTexLevelParameterfv) X(GetTexLevelParameteriv) X(GetTexParameterfv) X(GetTexParameteriv)    \
  X(GetUniformLocation) X(GetVertexAttribiv) X(IsBuffer) X(IsEnabled) X(IsList) X(IsTexture)       \
  X(LinkProgram) X(LoadMatrixf) X(MatrixMode) X(MultiDrawArrays) X(MultiDrawElements) X(NewList)   \
  X(PassThrough) X(PixelStorei) X(PixelTransferf) X(PopAttrib) X(PopClientAttrib) X(PopMatrix)     \
  X(PushAttrib) X(PushClientAttrib) X(PushMatrix) X(ReadPixels) X(Rectd) X(Rectdv) X(Rectf)        \
  X(Rectfv) X(Recti) X(Rectiv) X(Rects) X(Rectsv) X(ShaderSource) X(TexImage1D) X(TexImage2D)      \
  X(TexImage3D) X(TexParameterf) X(TexParameterfv) X(TexParameteri) X(TexParameteriv)              \
  X(TexSubImage1D) X(TexSubImage2D) X(TexSubImage3D) X(Translatef) X(Uniform1f) X(Uniform1i)       \
  X(Uniform4fv) X(Uniform4iv) X(UniformMatrix4fv) X(UseProgram)
// clang-format on

namespace pixtex::layer {

constexpr bool is_4d(GLenum target) {
  return target == GL_TEXTURE_4D_SGIS || target == GL_PROXY_TEXTURE_4D_SGIS;
}

// The driver keeps a 4D texture as a 2D array.
constexpr GLenum driver_target(GLenum target) {
  if (!is_4d(target)) return target;
  return target == GL_TEXTURE_4D_SGIS ? GL_TEXTURE_2D_ARRAY : GL_PROXY_TEXTURE_2D_ARRAY;
}

struct Driver {
  // Throws Unsupported.
  explicit Driver(const Lookup& lookup);

#define PIXTEX_MEMBER(name) decltype(&gl##name) name = nullptr;  // NOLINT(*-macro-parentheses)
  PIXTEX_DRIVER_CALLS(PIXTEX_MEMBER)
#undef PIXTEX_MEMBER

  [[nodiscard]] GLint integer(GLenum name) const;
  [[nodiscard]] Color floats(GLenum name) const;
  [[nodiscard]] bool is_on(GLenum capability) const { return IsEnabled(capability) != GL_FALSE; }
  [[nodiscard]] int active_unit() const { return integer(GL_ACTIVE_TEXTURE) - GL_TEXTURE0; }

  // These four are of the texture that is bound to the active unit, which may be a 4D one.
  [[nodiscard]] GLuint bound_texture(GLenum target) const;
  [[nodiscard]] GLint texture_integer(GLenum target, GLenum name) const;
  [[nodiscard]] Color texture_floats(GLenum target, GLenum name) const;
  [[nodiscard]] GLint level_integer(GLenum target, GLint level, GLenum name) const;

  [[nodiscard]] FramebufferFormat framebuffer_format() const;
  // Whether GL_CLAMP_FRAGMENT_COLOR or GL_CLAMP_READ_COLOR is in force.
  [[nodiscard]] bool clamps(GLenum stage) const;
};

// Programs may use texture names that they never generated, and these are small. So the
// layer's own names count down from the largest.
class PrivateNames {
 public:
  GLuint take(GLboolean (*is_in_use)(GLuint)) {
    while (is_in_use(next_) != GL_FALSE) --next_;
    return next_--;
  }

 private:
  GLuint next_ = 0xFFFFFFFE;
};

// From the lowest priority to the highest.
inline constexpr std::array<GLenum, 4> kTextureTargets = {GL_TEXTURE_1D, GL_TEXTURE_2D,
                                                          GL_TEXTURE_3D, GL_TEXTURE_4D_SGIS};

}  // namespace pixtex::layer
