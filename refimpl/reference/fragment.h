// Fragments, and those that the raster position and triangles give.
#pragma once

#include "model/draw_state.h"
#include "model/triangle.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

struct Fragment {
  Color color;  // in the framebuffer's format
  float depth = 0;
  TextureCoordinates coordinates{0, 0, 0, 1};  // after any divide by q
  float lambda = 0;
  // Whether TEXTURE_MIN_LOD and TEXTURE_MAX_LOD apply to it.
  bool clamps_lambda = true;
  // Whether minification starts at 0.5 for the filter pairs that core GL names.
  bool has_core_crossover = true;
  // False if GL does not say which texel the fragment reaches.
  bool has_defined_lookup = true;
};

inline constexpr int kQ = 3;  // among the coordinates

inline bool has_4d_texture(const DrawState& state) {
  return state.texture && state.texture->base().dimensions == 4;
}

void divide_by_q(Fragment& fragment);

// A fragment with nothing but the raster position's data.
Fragment raster_fragment(const DrawState& state);

bool covers(const Triangle& triangle, int x, int y);
Fragment triangle_fragment(const Triangle& triangle, int x, int y, const ColorFormat& format);

}  // namespace pixtex::reference
