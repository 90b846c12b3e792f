// The state that pixels pass through between unpacking and their use.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "extensions/state.h"
#include "model/color.h"
#include "model/texture.h"

namespace pixtex::model {

// No map is empty, and those that an index addresses have a power of two of entries. The entries
// of the colour maps lie in [0, 1].
struct PixelMaps {
  using ColorMap = std::vector<float>;

  std::array<ColorMap, 4> index_to_color{ColorMap{0}, ColorMap{0}, ColorMap{0}, ColorMap{0}};
  std::array<ColorMap, 4> color_to_color = index_to_color;
  std::vector<std::uint32_t> stencil_to_stencil{0};
};

struct PixelTransfer {
  ScaleBias scale_bias;
  float depth_scale = 1;
  float depth_bias = 0;
  int index_shift = 0;
  int index_offset = 0;
  bool map_color = false;
  bool map_stencil = false;
  ScaleBias post_matrix;
};

struct TransferState : PixelTransfer {
  std::shared_ptr<const PixelMaps> maps;  // never null; a change makes a new one
  ColorTable color_table;
  ColorTable post_convolution_table;
  Matrix color_matrix = kIdentityMatrix;
  ColorTable post_matrix_table;
  // The fragment_format() of the framebuffer. A table in bits mode takes its index from it.
  ColorFormat fragment_format;
  // As the program set it. It converts to any one extension's state, for that extension's stage.
  ExtensionState extensions;
};

}  // namespace pixtex::model
