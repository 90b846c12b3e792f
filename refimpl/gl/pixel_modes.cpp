// PixelStore, PixelTransfer and PixelZoom.
#include <cmath>

#include "gl/commands.h"
#include "gl/queries.h"
#include "tokens/pixel_tokens.h"

namespace pixtex::gl {
namespace {

// At most one is set.
struct TransferField {
  float* real = nullptr;
  int* integer = nullptr;
  bool* flag = nullptr;
};

TransferField transfer_field(model::PixelTransfer& transfer, GLenum pname) {
  if (pname >= GL_POST_COLOR_MATRIX_RED_SCALE && pname <= GL_POST_COLOR_MATRIX_ALPHA_SCALE) {
    return {&transfer.post_matrix.scale[pname - GL_POST_COLOR_MATRIX_RED_SCALE]};
  }
  if (pname >= GL_POST_COLOR_MATRIX_RED_BIAS && pname <= GL_POST_COLOR_MATRIX_ALPHA_BIAS) {
    return {&transfer.post_matrix.bias[pname - GL_POST_COLOR_MATRIX_RED_BIAS]};
  }
  auto& [scale, bias] = transfer.scale_bias;
  switch (pname) {
    case GL_RED_SCALE: return {&scale[model::kRed]};
    case GL_GREEN_SCALE: return {&scale[model::kGreen]};
    case GL_BLUE_SCALE: return {&scale[model::kBlue]};
    case GL_ALPHA_SCALE: return {&scale[model::kAlpha]};
    case GL_RED_BIAS: return {&bias[model::kRed]};
    case GL_GREEN_BIAS: return {&bias[model::kGreen]};
    case GL_BLUE_BIAS: return {&bias[model::kBlue]};
    case GL_ALPHA_BIAS: return {&bias[model::kAlpha]};
    case GL_DEPTH_SCALE: return {&transfer.depth_scale};
    case GL_DEPTH_BIAS: return {&transfer.depth_bias};
    case GL_INDEX_SHIFT: return {.integer = &transfer.index_shift};
    case GL_INDEX_OFFSET: return {.integer = &transfer.index_offset};
    case GL_MAP_COLOR: return {.flag = &transfer.map_color};
    case GL_MAP_STENCIL: return {.flag = &transfer.map_stencil};
    default: return {};
  }
}

}  // namespace

// Client state, which no display list holds. [core.pixel-store] [SGIS_texture4D.pixel-store]
void glPixelStore(Context& gl, GLenum pname, Given given) {
  gl.require_outside_primitive();
  const GLenum error =
      tokens::set_store(pname, Argument(given).number(), gl.stores.pack, gl.stores.unpack);
  require(error == GL_NO_ERROR, error);
}

void glPixelTransfer(Context& gl, GLenum pname, Given given) {
  const Argument value(given);
  submit(gl, [=](Context& gl) {
    const auto [real, integer, flag] = transfer_field(gl.state.pixel.transfer, pname);
    require(real != nullptr || integer != nullptr || flag != nullptr, GL_INVALID_ENUM);
    if (real != nullptr) *real = value.real();
    if (integer != nullptr) *integer = value.integer();
    if (flag != nullptr) *flag = value.real() != 0;
  });
}

void glPixelZoom(Context& gl, GLfloat x, GLfloat y) {
  submit(gl, [=](Context& gl) {
    require(std::isfinite(x) && std::isfinite(y), GL_INVALID_VALUE);
    gl.state.pixel.zoom = {x, y};
  });
}

std::optional<Answer> query_pixel_modes(Context& gl, GLenum pname) {
  PixelModeGroup& pixel = gl.state.pixel;
  const tokens::StoreField store = tokens::store_field(pname, gl.stores.pack, gl.stores.unpack);
  if (store.integer != nullptr) return *store.integer;
  if (store.flag != nullptr) return *store.flag;
  const TransferField transfer = transfer_field(pixel.transfer, pname);
  if (transfer.real != nullptr) return *transfer.real;
  if (transfer.integer != nullptr) return *transfer.integer;
  if (transfer.flag != nullptr) return *transfer.flag;
  switch (pname) {
    case GL_ZOOM_X: return pixel.zoom[0];
    case GL_ZOOM_Y: return pixel.zoom[1];
    default: return std::nullopt;
  }
}

}  // namespace pixtex::gl
