// The tokens that commands take and queries give back, with what they mean to the model.
#pragma once

#include "gl/objects.h"
#include "tokens/token_map.h"

namespace pixtex::gl {

using tokens::Meaning;

// To the number of dimensions.
inline constexpr Meaning<int> kTextureTargets[] = {
    {GL_TEXTURE_1D, 1}, {GL_TEXTURE_2D, 2}, {GL_TEXTURE_3D, 3}, {GL_TEXTURE_4D_SGIS, 4}};

inline constexpr Meaning<Table> kTableTargets[] = {
    {GL_COLOR_TABLE, kColorTable},
    {GL_POST_CONVOLUTION_COLOR_TABLE, kPostConvolutionTable},
    {GL_POST_COLOR_MATRIX_COLOR_TABLE, kPostMatrixTable},
    {GL_TEXTURE_COLOR_TABLE_SGI, kTextureTable},
};

inline Table table_named(GLenum target) { return known(value_of(kTableTargets, target)); }

}  // namespace pixtex::gl
