#include "gl/enables.h"

#include "gl/commands.h"

namespace pixtex::gl {
namespace {

// The other capabilities of OpenGL 1.2. They are off, and stay off.
bool is_unimplemented(GLenum token) {
  constexpr std::pair<GLenum, GLenum> kRanges[] = {
      {GL_LIGHT0, GL_LIGHT7},
      {GL_CLIP_PLANE0, GL_CLIP_PLANE5},
      {GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_Q},
      {GL_MAP1_COLOR_4, GL_MAP1_VERTEX_4},
      {GL_MAP2_COLOR_4, GL_MAP2_VERTEX_4},
      {GL_CONVOLUTION_1D, GL_SEPARABLE_2D},
      {GL_INDEX_LOGIC_OP, GL_COLOR_LOGIC_OP},
      {GL_POLYGON_OFFSET_POINT, GL_POLYGON_OFFSET_LINE},
  };
  constexpr GLenum kOthers[] = {
      GL_LIGHTING,       GL_COLOR_MATERIAL,  GL_NORMALIZE,           GL_RESCALE_NORMAL,
      GL_AUTO_NORMAL,    GL_POINT_SMOOTH,    GL_LINE_SMOOTH,         GL_LINE_STIPPLE,
      GL_POLYGON_SMOOTH, GL_POLYGON_STIPPLE, GL_POLYGON_OFFSET_FILL, GL_FOG,
      GL_HISTOGRAM,      GL_MINMAX,
  };
  const auto holds = [&](const auto& range) {
    return token >= range.first && token <= range.second;
  };
  return std::any_of(std::begin(kRanges), std::end(kRanges), holds) ||
         std::count(std::begin(kOthers), std::end(kOthers), token) > 0;
}

}  // namespace

// [SGI_color_table.attrib] [SGI_texture_color_table.attrib]
Enables::Enables()
    : switches_{
          {GL_COLOR_TABLE, GL_ENABLE_BIT | GL_PIXEL_MODE_BIT},
          {GL_POST_CONVOLUTION_COLOR_TABLE, GL_ENABLE_BIT | GL_PIXEL_MODE_BIT},
          {GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_ENABLE_BIT | GL_PIXEL_MODE_BIT},
          {GL_TEXTURE_COLOR_TABLE_SGI, GL_ENABLE_BIT | GL_TEXTURE_BIT},
          {GL_TEXTURE_1D, GL_ENABLE_BIT | GL_TEXTURE_BIT},
          {GL_TEXTURE_2D, GL_ENABLE_BIT | GL_TEXTURE_BIT},
          {GL_TEXTURE_3D, GL_ENABLE_BIT | GL_TEXTURE_BIT},
          {GL_TEXTURE_4D_SGIS, GL_ENABLE_BIT | GL_TEXTURE_BIT},
          {GL_CULL_FACE, GL_ENABLE_BIT | GL_POLYGON_BIT},
          {GL_SCISSOR_TEST, GL_ENABLE_BIT | GL_SCISSOR_BIT},
          {GL_ALPHA_TEST, GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT},
          {GL_STENCIL_TEST, GL_ENABLE_BIT | GL_STENCIL_BUFFER_BIT},
          {GL_DEPTH_TEST, GL_ENABLE_BIT | GL_DEPTH_BUFFER_BIT},
          {GL_BLEND, GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT},
          {GL_DITHER, GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT, true},
      } {}

std::optional<bool> Enables::find(GLenum capability) const {
  for (const Switch& each : switches_) {
    if (each.capability == capability) return each.is_on;
  }
  return is_unimplemented(capability) ? std::optional(false) : std::nullopt;
}

void Enables::set(GLenum capability, bool enabled) {
  for (Switch& each : switches_) {
    if (each.capability != capability) continue;
    each.is_on = enabled;
    return;
  }
  require(is_unimplemented(capability), GL_INVALID_ENUM);
  require(!enabled, kNotImplemented);
}

void Enables::restore(const Enables& saved, GLbitfield groups) {
  for (std::size_t i = 0; i < switches_.size(); ++i) {
    if ((switches_[i].groups & groups) != 0) switches_[i] = saved.switches_[i];
  }
}

// EXT_vertex_array switches its arrays with these too.
void glEnable(Context& gl, GLenum cap) {
  if (gl.arrays.named(cap) != nullptr) return glEnableClientState(gl, cap);
  submit(gl, [=](Context& gl) { gl.state.enables.set(cap, true); });
}

void glDisable(Context& gl, GLenum cap) {
  if (gl.arrays.named(cap) != nullptr) return glDisableClientState(gl, cap);
  submit(gl, [=](Context& gl) { gl.state.enables.set(cap, false); });
}

GLboolean glIsEnabled(Context& gl, GLenum cap) {
  gl.require_outside_primitive();
  const VertexArray* array = gl.arrays.named(cap);
  return (array != nullptr ? array->is_enabled : gl.state.enables[cap]) ? GL_TRUE : GL_FALSE;
}

}  // namespace pixtex::gl
