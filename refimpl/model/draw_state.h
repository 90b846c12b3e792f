// Everything that one draw depends on.
#pragma once

#include <array>
#include <optional>

#include "extensions/pixel_texture/state.h"
#include "model/color.h"
#include "model/fragment_state.h"
#include "model/readings.h"
#include "model/texture.h"
#include "model/transfer_state.h"

namespace pixtex::model {

// s, t, r and q. Binary32 could not tell all the texels of a 65,536-entry table apart.
using TextureCoordinates = std::array<double, 4>;

struct RasterPosition {
  float x = 0;  // in the window; finite
  float y = 0;
  float depth = 0;  // in [0, 1]
  Color color{1, 1, 1, 1};
  std::array<float, 4> coordinates{0, 0, 0, 1};  // not yet divided by q
};

struct DrawState {
  TransferState transfer;
  RasterPosition raster;
  std::array<float, 2> zoom{1, 1};  // finite
  PixelTexgen texgen;
  std::optional<Texture> texture;  // nothing if texturing is off or the texture is incomplete
  ColorTable texture_table;
  TextureEnvironment environment;
  FragmentState fragment;
  Readings readings;

  [[nodiscard]] const ColorFormat& format() const { return transfer.fragment_format; }
};

}  // namespace pixtex::model
