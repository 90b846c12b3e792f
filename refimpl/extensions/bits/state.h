// SGIX_pixel_texture_bits: a colour's bits, rather than its value, become texture coordinates.
// This file has New State.
#pragma once

#include "model/attribute_group.h"

namespace pixtex::model {

enum class CoordinateSource : std::uint8_t { kValue, kBitPattern };

// COLOR_TO_TEXTURE_COORD_SGIX starts as COLOR_VALUE_SGIX, and is saved with the pixel attributes.
// [SGIX_pixel_texture_bits.initial] [SGIX_pixel_texture_bits.attrib]
struct BitsState {
  static constexpr auto kGroup = AttributeGroup::kPixel;
  CoordinateSource coordinate_source = CoordinateSource::kValue;
};

}  // namespace pixtex::model
