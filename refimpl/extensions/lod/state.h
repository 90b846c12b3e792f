// SGIX_pixel_texture_lod: a pixel's alpha becomes its level of detail. This file has New State.
#pragma once

#include "model/attribute_group.h"

namespace pixtex::model {

enum class LambdaSource : std::uint8_t { kZero, kAlpha };

// PIXEL_TEX_GEN_LAMBDA_SOURCE_SGIX starts as ZERO, and is saved with the pixel attributes.
// [SGIX_pixel_texture_lod.initial] [SGIX_pixel_texture_lod.attrib]
struct LodState {
  static constexpr auto kGroup = AttributeGroup::kPixel;
  LambdaSource lambda_source = LambdaSource::kZero;
};

}  // namespace pixtex::model
