// The state that the extensions add to GL's.
#pragma once

#include <map>
#include <utility>

#include "layer/row.h"
#include "layer/scoped_state.h"

namespace pixtex::layer {

// In the order in which a pixel meets them. The first three belong to pixel transfer.
enum TableIndex : std::uint8_t { kColorTable, kPostConvolution, kPostMatrix, kTextureTable };
inline constexpr int kTransferTables = 3;
inline constexpr int kTables = 4;

struct TableParameters {
  ScaleBias scale_bias;
  GLenum index_mode = GL_COLOR_TABLE_ARITH_SGIX;
};

// All of it is in the pixel attribute group.
struct PixelState {
  bool is_sgix_on = false;
  bool is_sgis_on = false;
  GLenum sgix_mode = GL_NONE;
  GLenum rgb_source = GL_PIXEL_GROUP_COLOR_SGIS;
  GLenum alpha_source = GL_PIXEL_GROUP_COLOR_SGIS;
  GLenum coordinates = GL_COLOR_VALUE_SGIX;
  GLenum lambda_source = GL_ZERO;
  std::array<bool, kTransferTables> is_table_on{};
  std::array<TableParameters, kTables> tables;
  ScaleBias post_matrix;
};

struct Table {
  Row image;
  Row proxy;
};

// What the layer adds to a texture unit.
struct UnitState {
  bool is_4d_on = false;
  bool is_table_on = false;
  Table table;
};

struct TextureParameters {
  ScaleBias post_filter;
  GLenum wrap_q = GL_REPEAT;
};

struct Shape4D {
  std::array<int, 4> sides{};  // with the border
  int border = 0;
  GLenum internal_format = GL_LUMINANCE;

  bool operator==(const Shape4D&) const = default;
};

// Levels of a wide texture, end to end.
struct JoinedLevels {
  int first = 0;
  int last = 0;
  std::shared_ptr<const Colors> texels;  // null until a draw needs them
};

// What the layer adds to a texture object.
struct TextureState {
  TextureParameters parameters;
  Shape4D shape_4d;
  std::map<int, Row> wide_levels;
  JoinedLevels joined;
};

// By name and target. Only a texture that has used the extensions is here.
using TextureKey = std::pair<GLuint, GLenum>;
using TextureStates = std::map<TextureKey, TextureState>;

// What PushAttrib saves.
struct SavedAttributes {
  PixelState pixel;
  std::map<int, UnitState> units;
  std::map<TextureKey, TextureParameters> textures;
};

// What PushClientAttrib saves.
struct VolumeStorageModes {
  VolumeStorage pack;
  VolumeStorage unpack;
};

}  // namespace pixtex::layer
