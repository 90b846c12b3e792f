// SGIX_pixel_texture, and its successor SGIS_pixel_texture: a pixel's colour becomes its fragment's
// texture coordinates. This file has New State. The two enables are in commands.cpp.
#pragma once

#include "extensions/bits/state.h"
#include "extensions/lod/state.h"
#include "model/attribute_group.h"

namespace pixtex::model {

// The components of the fragment's colour that come from the raster position.
enum class PixelTexgenMode : std::uint8_t { kNone, kAlpha, kRgb, kRgba };

// A pixel group is GL's name for one pixel of an image that is being drawn or copied.
enum class ColorSource : std::uint8_t { kPixelGroup, kRasterPosition };

// Neither extension's state affects the other's. [ruling.separate-state]
struct PixelTextureState {
  static constexpr auto kGroup = AttributeGroup::kPixel;

  // At first, the whole colour comes from the pixel group.
  // [SGIX_pixel_texture.initial] [SGIS_pixel_texture.initial]
  PixelTexgenMode sgix_mode = PixelTexgenMode::kNone;
  ColorSource sgis_rgb_source = ColorSource::kPixelGroup;
  ColorSource sgis_alpha_source = ColorSource::kPixelGroup;
};

// Which extension's rules a draw follows, as the two enables decide.
enum class PixelTexture : std::uint8_t { kOff, kSgix, kSgis };

// What a draw sees of the two extensions, and of the two that build on them.
struct PixelTexgen {
  PixelTexture extension = PixelTexture::kOff;
  ColorSource rgb_source = ColorSource::kPixelGroup;
  ColorSource alpha_source = ColorSource::kPixelGroup;
  CoordinateSource coordinate_source = CoordinateSource::kValue;
  LambdaSource lambda_source = LambdaSource::kZero;
  bool has_both_enables = false;  // if so, `extension` is kSgis
};

}  // namespace pixtex::model
