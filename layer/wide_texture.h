// 1D textures that are too wide for the driver. The driver's texture object keeps their parameters,
// and the layer their levels.
#pragma once

#include "layer/client_image.h"

namespace pixtex::layer {

struct LevelShape {
  GLenum target;
  GLint level;
  GLint internal_format;
  GLsizei width;
  GLint border;
};

// Whether this is a level of such a texture. Every level of its mipmap is one.
bool is_wide(const Context& context, const LevelShape& shape);
// Null if the level is the driver's.
Row* find_wide_level(Context& context, GLenum target, GLint level);

// Each takes the place of the driver's TexImage1D or TexSubImage1D, which it calls for other
// levels.
void store_level_1d(Context& context, const LevelShape& shape, const ClientImage& image);
void store_part_1d(Context& context, GLenum target, GLint level, GLint left,
                   const ClientImage& image);

// After the driver has defined a level of its own.
void drop_wide_level(Context& context, GLenum target, GLint level);

// The levels end to end, from the lowest.
const std::shared_ptr<const Colors>& joined_levels(TextureState& texture);

}  // namespace pixtex::layer
