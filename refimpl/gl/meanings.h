// The tokens that commands take and queries give back, with what they mean to the model.
#pragma once

#include <utility>

#include "gl/objects.h"
#include "model/draw_state.h"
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

// To the sources of RGB and of alpha. [SGIX_pixel_texture.mode] [ruling.irix-modes]
inline constexpr Meaning<std::pair<model::ColorSource, model::ColorSource>> kSgixModes[] = {
    {GL_NONE, {model::ColorSource::kPixelGroup, model::ColorSource::kPixelGroup}},
    {GL_ALPHA, {model::ColorSource::kPixelGroup, model::ColorSource::kRasterPosition}},
    {GL_RGB, {model::ColorSource::kRasterPosition, model::ColorSource::kPixelGroup}},
    {GL_RGBA, {model::ColorSource::kRasterPosition, model::ColorSource::kRasterPosition}},
};

}  // namespace pixtex::gl
