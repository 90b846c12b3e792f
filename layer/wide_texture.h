// 1D textures that are too wide for the driver. The driver's texture object keeps their parameters,
// and the layer their levels.
#pragma once

#include "layer/context.h"

namespace pixtex::layer {

struct LevelShape {
  GLenum target;
  GLint level;
  GLint internal_format;
  GLsizei width;
  GLint border;
};

// Whether this is a level of such a texture. Where a side is no power of two, the smaller levels
// of its mipmap may fit the driver, which then keeps them.
bool is_wide(const Context& context, const LevelShape& shape);
// Null if the level is the driver's.
Row* find_wide_level(Context& context, GLenum target, GLint level);

// Each takes the place of the driver's TexImage1D or TexSubImage1D, which it calls for other
// levels.
void store_level_1d(Context& context, const LevelShape& shape, const ClientImage& image);
void store_part_1d(Context& context, GLenum target, GLint level, GLint left,
                   const ClientImage& image);

// After the driver has defined or changed a level of its own.
void drop_wide_level(Context& context, GLenum target, GLint level);

// These levels of the bound texture, which is wide and complete, end to end.
std::shared_ptr<const Colors> joined_levels(Context& context, int first, int last);

}  // namespace pixtex::layer
