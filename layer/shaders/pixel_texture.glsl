// Pixel texgen: from a pixel group, in the framebuffer's format, to a fragment.

struct Fragment {
  vec4 color;
  vec3 position;
  float lambda;
};

uniform vec4 raster_color;
uniform bvec4 takes_raster_color;
uniform bool divides_by_q;

// floor(size * code / (2^m - 1)), which floats cannot give. No size is over 2^16.
uvec3 texel_of_pattern(uvec3 code) {
  uvec3 size = uvec3(texture_size.xyz);
#ifdef BINARY32
  uvec3 high = ((code >> 16) * size + (((code & 0xFFFFu) * size) >> 16)) >> 16;
  return high + uvec3(greaterThanEqual(code * size, ~high));
#else
  return code * size / ((uvec3(1) << channel_bits.rgb) - 1u);
#endif
}

// A nearest lookup aims at the centre of its texel, where no sampler's rounding can move it.
vec3 position_of_pattern(uvec3 code, float lambda) {
  vec3 centre = (vec3(texel_of_pattern(code)) + 0.5) / vec3(texture_size.xyz);
  vec3 fraction = vec3(code) / vec3(uvec3(0xFFFFFFFFu) >> (32 - channel_bits.rgb));
  return takes_nearest_texel(lambda) ? centre : fraction;
}

Fragment generate_fragment(uvec4 code) {
  vec4 group = value_of(code);
  Fragment fragment;
  fragment.color = mix(group, value_of(code_of(raster_color)), takes_raster_color);
#ifdef LAMBDA_FROM_ALPHA
  fragment.lambda = group.a;
#else
  fragment.lambda = 0.0;
#endif
#ifdef BIT_PATTERN
  fragment.position = position_of_pattern(code.rgb, fragment.lambda);
#else
  fragment.position = divides_by_q ? group.rgb / group.a : group.rgb;
#endif
  return fragment;
}
