// SGIX_pixel_texture_bits: Additions to Chapter 3. pixel_texgen() calls these.
#include "extensions/bits/rules.h"

#include "reference/conversion.h"

namespace pixtex::reference {

// With COLOR_VALUE_SGIX, coordinates are the colour's values. [SGIX_pixel_texture_bits.value]
// Open: [ruling.bits-need-sgis]
//   first reading:   bit patterns are used under PIXEL_TEX_GEN_SGIX or PIXEL_TEXTURE_SGIS
//   second reading:  only under PIXEL_TEXTURE_SGIS, whose extension the draft depends on
bool uses_bit_patterns(const DrawState& state) {
  if (state.readings.bits_need_sgis && state.texgen.extension != PixelTexture::kSgis) return false;
  return state.texgen.coordinate_source == CoordinateSource::kBitPattern;
}

// With COLOR_BIT_PATTERN_SGIX, the coordinates come from the colour's bits. Nothing else changes.
// [SGIX_pixel_texture_bits.only-coordinates]
void take_coordinates_from_bits(Fragment& fragment, Color group, const DrawState& state) {
  if (!uses_bit_patterns(state)) return;

  // The m bits that a component has in the framebuffer's format are read as an unsigned integer,
  // and divided by 2^m - 1. [SGIX_pixel_texture_bits.after-conversion]
  // Red gives s, green t and blue r. [SGIX_pixel_texture_bits.coordinates]
  // m is the width of each component's own channel. [ruling.bits-per-channel]
  // The quotient is precise enough that, in a texture 2^m texels wide, NEAREST gives each pattern
  // its own texel.
  // [SGIX_pixel_texture_bits.every-texel] [ruling.exact-coordinate]
  // Under REPEAT there is one exception: all ones give 1, which wraps to 0. [ruling.all-ones]
  const ColorFormat& format = state.format();
  for (const Channel c : kChannels) {
    fragment.coordinates[c] = bit_pattern(group, c, format) / all_ones(format.bits[c]);
  }

  // Alpha gives q only for a 4D texture. Otherwise q is 1. [SGIX_pixel_texture_bits.q]
  if (!has_4d_texture(state)) fragment.coordinates[kQ] = 1;
}

}  // namespace pixtex::reference
