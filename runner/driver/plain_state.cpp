#include "driver/plain_state.h"

#include "model/transfer_state.h"

namespace pixtex::driver {

template <std::size_t kCount, typename Set>
void PlainState::reset(GLenum name, const std::array<float, kCount>& plain, const Set& set) {
  std::array<float, kCount> values = plain;
  gl_.get_floats(name, values);
  if (values == plain) return;
  set(plain);
  undo_.emplace_back([=] { set(values); });
}

void PlainState::reset_store(std::initializer_list<GLenum> names, int plain) {
  for (const GLenum name : names) {
    const int value = gl_.integer(name);
    if (value == plain) continue;
    PIXTEX_CHECKED(gl_, glPixelStorei, name, plain);
    undo_.emplace_back(
        [&gl = gl_, name, value] { PIXTEX_CHECKED(gl, glPixelStorei, name, value); });
  }
}

void PlainState::reset_transfer(std::initializer_list<GLenum> names, float plain) {
  for (const GLenum name : names) {
    reset<1>(name, {plain}, [&gl = gl_, name](const auto& value) {
      PIXTEX_CHECKED(gl, glPixelTransferf, name, value[0]);
    });
  }
}

void PlainState::reset_color_matrix() {
  reset_transfer({GL_POST_COLOR_MATRIX_RED_SCALE, GL_POST_COLOR_MATRIX_GREEN_SCALE,
                  GL_POST_COLOR_MATRIX_BLUE_SCALE, GL_POST_COLOR_MATRIX_ALPHA_SCALE},
                 1);
  reset_transfer({GL_POST_COLOR_MATRIX_RED_BIAS, GL_POST_COLOR_MATRIX_GREEN_BIAS,
                  GL_POST_COLOR_MATRIX_BLUE_BIAS, GL_POST_COLOR_MATRIX_ALPHA_BIAS},
                 0);
  reset(GL_COLOR_MATRIX, model::kIdentityMatrix, [&gl = gl_](const auto& matrix) {
    const auto mode = static_cast<GLenum>(gl.integer(GL_MATRIX_MODE));
    PIXTEX_CHECKED(gl, glMatrixMode, GL_COLOR);
    PIXTEX_CHECKED(gl, glLoadMatrixf, matrix.data());
    PIXTEX_CHECKED(gl, glMatrixMode, mode);
  });
}

void PlainState::disable(std::initializer_list<GLenum> capabilities) {
  const auto is_enabled = PIXTEX_GL(gl_, glIsEnabled);
  for (const GLenum capability : capabilities) {
    const bool was_enabled = is_enabled(capability) != GL_FALSE;
    gl_.expect_no_error({"glIsEnabled", capability});
    if (!was_enabled) continue;
    PIXTEX_CHECKED(gl_, glDisable, capability);
    undo_.emplace_back([&gl = gl_, capability] { PIXTEX_CHECKED(gl, glEnable, capability); });
  }
}

PlainState PlainState::for_reading(const EntryPoints& gl) {
  PlainState state(gl);
  state.reset_store({GL_PACK_ALIGNMENT}, 1);
  state.reset_store(
      {GL_PACK_SWAP_BYTES, GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS}, 0);
  state.reset_transfer({GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE}, 1);
  state.reset_transfer({GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS, GL_MAP_COLOR}, 0);
  if (gl.features().supplies("GL_SGI_color_table")) {
    state.disable({GL_COLOR_TABLE});
    if (has_table_after(gl, "GL_EXT_convolution", GL_POST_CONVOLUTION_COLOR_TABLE))
      state.disable({GL_POST_CONVOLUTION_COLOR_TABLE});
    if (has_table_after(gl, "GL_SGI_color_matrix", GL_POST_COLOR_MATRIX_COLOR_TABLE))
      state.disable({GL_POST_COLOR_MATRIX_COLOR_TABLE});
  }
  if (gl.features().supplies("GL_SGI_color_matrix")) state.reset_color_matrix();
  // The post-convolution scale and bias act only with a filter enabled.
  if (gl.features().supplies("GL_ARB_imaging"))
    state.disable({GL_CONVOLUTION_2D, GL_SEPARABLE_2D, GL_HISTOGRAM, GL_MINMAX});
  return state;
}

PlainState PlainState::for_clearing(const EntryPoints& gl) {
  PlainState state(gl);
  state.disable({GL_SCISSOR_TEST});
  state.reset<4>(GL_COLOR_CLEAR_VALUE, {}, [&gl](const auto& color) {
    PIXTEX_CHECKED(gl, glClearColor, color[0], color[1], color[2], color[3]);
  });
  state.reset<4>(GL_COLOR_WRITEMASK, {1, 1, 1, 1}, [&gl](const auto& mask) {
    PIXTEX_CHECKED(gl, glColorMask, mask[0] != 0, mask[1] != 0, mask[2] != 0, mask[3] != 0);
  });
  state.reset<1>(GL_DEPTH_CLEAR_VALUE, {1},
                 [&gl](const auto& depth) { PIXTEX_CHECKED(gl, glClearDepth, depth[0]); });
  state.reset<1>(GL_DEPTH_WRITEMASK, {1},
                 [&gl](const auto& mask) { PIXTEX_CHECKED(gl, glDepthMask, mask[0] != 0); });
  const int index = gl.integer(GL_STENCIL_CLEAR_VALUE);
  const auto mask = static_cast<GLuint>(gl.integer(GL_STENCIL_WRITEMASK));
  PIXTEX_CHECKED(gl, glClearStencil, 0);
  PIXTEX_CHECKED(gl, glStencilMask, ~0U);
  state.undo_.emplace_back([&gl, index, mask] {
    PIXTEX_CHECKED(gl, glClearStencil, index);
    PIXTEX_CHECKED(gl, glStencilMask, mask);
  });
  return state;
}

void PlainState::restore() const {
  for (const auto& undo : undo_) undo();
}

bool has_table_after(const EntryPoints& gl, std::string_view stage, GLenum table) {
  if (gl.features().supplies(stage) || gl.features().supplies("GL_ARB_imaging")) return true;
  PIXTEX_GL(gl, glIsEnabled)(table);
  return !gl.was_refused({"glIsEnabled", table}, {GL_INVALID_ENUM});
}

}  // namespace pixtex::driver
