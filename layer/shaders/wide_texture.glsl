// A 1D texture that is too wide for the driver's samplers: OpenGL 1.2.1, 3.8.5 and 3.8.6. Its
// levels lie end to end in one row, from the base level on.
#ifdef WIDE

uniform sampler2D wide_texels;

vec4 wide_texel(int start, int i) { return i < 0 ? border_color : row_entry(wide_texels, start + i); }

vec4 filter_level(float s, int level, bool is_nearest) {
  int start = 0;
  int width = texture_size.x;
  for (int i = 0; i < level; ++i) {
    start += width + 2 * border;
    width = max(width >> 1, 1);
  }
  Neighbors at = neighbors_of(s, width, wraps.s, is_nearest);
  vec4 texel = wide_texel(start, at.first);
  return is_nearest ? texel : mix(texel, wide_texel(start, at.second), at.weight);
}

vec4 sample_at(vec4 position, float lambda) {
  bool is_nearest = takes_nearest_texel(lambda);
#ifdef MIPMAPS
  float level = level_of(lambda);
  if (min_filter < kNearestMipmapLinear) level = ceil(level - 0.5);
  vec4 texel = filter_level(position.s, int(level), is_nearest);
  if (fract(level) == 0.0) return texel;
  return mix(texel, filter_level(position.s, int(level) + 1, is_nearest), fract(level));
#else
  return filter_level(position.s, 0, is_nearest);
#endif
}

vec4 sample_geometry(vec4 position) {
  float u = position.s * float(texture_size.x);
  return sample_at(position, log2(max(abs(dFdx(u)), abs(dFdy(u)))));
}

#endif
