// The state that PushAttrib can save, with one struct for each attribute group.
#pragma once

#include <array>

#include "gl/enables.h"
#include "gl/objects.h"
#include "model/draw_state.h"

namespace pixtex::gl {

struct CurrentGroup {
  model::Color color{1, 1, 1, 1};
  std::array<float, 4> coordinates{0, 0, 0, 1};
  model::RasterPosition raster;
  float raster_w = 1;
  bool raster_is_valid = true;
};

struct PixelModeGroup {
  model::PixelTransfer transfer;
  std::array<float, 2> zoom{1, 1};
  GLenum read_buffer = GL_FRONT;
  PerTable<model::ScaleBias> table_scale_bias;
};

struct TextureGroup {
  model::TextureEnvironment environment;
  TextureBindings bound;
};

struct ColorBufferGroup {
  model::AlphaTest alpha_test;
  model::Blend blend;
  model::ColorMask mask{true, true, true, true};
  model::Color clear_value;
  GLenum draw_buffer = GL_FRONT;
};

struct DepthGroup {
  model::DepthTest test;
  float clear_value = 1;
};

struct StencilGroup {
  model::StencilTest test;
  GLint clear_value = 0;
};

struct ViewportGroup {
  model::Rect box;
  std::array<double, 2> depth_range{0, 1};
};

struct PolygonGroup {
  GLenum cull_face = GL_BACK;
  GLenum front_face = GL_CCW;
};

// The `enabled` flags within the model's structs are not used here: `enables` has them.
struct State {
  Enables enables;
  model::ExtensionState extensions;  // each names its own group
  CurrentGroup current;
  PixelModeGroup pixel;
  TextureGroup texture;
  ColorBufferGroup color;
  DepthGroup depth;
  StencilGroup stencil;
  ViewportGroup viewport;
  PolygonGroup polygon;
  model::Rect scissor;
  GLenum matrix_mode = GL_MODELVIEW;
  GLenum shade_model = GL_SMOOTH;
  float point_size = 1;
  GLuint list_base = 0;
  // From PERSPECTIVE_CORRECTION_HINT to FOG_HINT.
  std::array<GLenum, 5> hints{GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE};
};

}  // namespace pixtex::gl
