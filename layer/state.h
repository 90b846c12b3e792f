// The state that the extensions add to GL's.
#pragma once

#include <map>
#include <utility>

#include "layer/row.h"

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

// The texture colour table of one texture unit.
struct UnitState {
  bool is_table_on = false;
  Table table;
};

// What the layer adds to a texture object.
struct TextureState {
  ScaleBias post_filter;
  std::map<int, Row> wide_levels;
  std::shared_ptr<const Colors> joined_levels;  // those, end to end; null until a draw needs it
};

// By name and target. Only a texture that has used the extensions is here.
using TextureKey = std::pair<GLuint, GLenum>;
using TextureStates = std::map<TextureKey, TextureState>;

// One entry of the attribute stack.
struct SavedAttributes {
  GLbitfield mask;
  PixelState pixel;
  std::map<int, UnitState> units;
  std::map<TextureKey, ScaleBias> post_filters;
};

}  // namespace pixtex::layer
