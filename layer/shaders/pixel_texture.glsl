// Pixel texgen: from a pixel group, in the framebuffer's format, to a fragment.

struct Fragment {
  vec4 color;
  vec4 position;
  float lambda;
};

uniform vec4 rounded_raster_color;
uniform bvec4 takes_raster_color;
uniform bool divides_by_q;

// floor(size * code / (2^m - 1)), which floats cannot give. No size is over 2^16.
uvec4 texel_of_pattern(uvec4 code, uvec4 size) {
#ifdef BINARY32
  uvec4 high = ((code >> 16) * size + (((code & 0xFFFFu) * size) >> 16)) >> 16;
  return high + uvec4(greaterThanEqual(code * size, ~high));
#else
  return code * size / ((uvec4(1) << channel_bits) - 1u);
#endif
}

// Narrows the coordinates from `low` to `high` to those within the pattern's texel of this level.
void confine_to_texel(uvec4 code, int level, inout vec4 low, inout vec4 high) {
  ivec4 size = max(texture_size >> level, 1);
  vec4 texel = vec4(texel_of_pattern(code, uvec4(size)));
  low = max(low, texel / vec4(size));
  high = min(high, (texel + 1.0) / vec4(size));
}

// A nearest lookup aims at the centre of its texel, where no sampler's rounding can move it. If a
// side is no power of two, that texel may straddle two of a smaller level.
vec4 position_of_pattern(uvec4 code, float lambda) {
  vec4 low = vec4(0), high = vec4(2);
  confine_to_texel(code, 0, low, high);
#ifdef MIPMAPS
  int level = int(level_of(lambda));
  confine_to_texel(code, level, low, high);
  confine_to_texel(code, min(level + 1, last_level), low, high);
#endif
  vec4 fraction = vec4(code) / vec4(uvec4(0xFFFFFFFFu) >> (32 - channel_bits));
  return takes_nearest_texel(lambda) ? (low + high) / 2.0 : fraction;
}

Fragment generate_fragment(uvec4 code) {
  vec4 group = value_of(code);
  Fragment fragment;
  fragment.color = mix(group, rounded_raster_color, takes_raster_color);
#ifdef LAMBDA_FROM_ALPHA
  fragment.lambda = group.a;
#else
  fragment.lambda = 0.0;
#endif
#ifdef BIT_PATTERN
  fragment.position = position_of_pattern(code, fragment.lambda);
#else
  fragment.position = divides_by_q ? projected(group) : group;
#endif
#ifdef LAMBDA_FROM_ALPHA
  fragment.position.q = 1.0;
#endif
  return fragment;
}
