// A 1D texture that is too wide for the driver's samplers: OpenGL 1.2.1, 3.8.5 and 3.8.6. Its
// levels lie end to end in one row, and are counted here from the base level.
#ifdef WIDE

const int kClamp = 0x2900, kRepeat = 0x2901, kClampToEdge = 0x812F, kMirroredRepeat = 0x8370;

uniform sampler2D wide_texels;
uniform int wide_start, wide_border, wide_wrap, wide_last_level;
uniform vec4 wide_border_color;

// `i` is from -1 to `width` + 1.
vec4 wide_texel(int start, int width, int i) {
  if (wide_wrap == kRepeat) i += i < 0 ? width : (i >= width ? -width : 0);
  if (wide_wrap == kClampToEdge || wide_wrap == kMirroredRepeat) i = clamp(i, 0, width - 1);
  i = clamp(i, -1, width) + wide_border;
  bool is_stored = i >= 0 && i < width + 2 * wide_border;
  return is_stored ? row_entry(wide_texels, start + i) : wide_border_color;
}

vec4 filter_level(float s, int level, bool is_nearest) {
  int start = wide_start;
  int width = texture_size.x;
  for (int i = 0; i < level; ++i) {
    start += width + 2 * wide_border;
    width = max(width >> 1, 1);
  }
  float u = s * float(width) - (is_nearest ? 0.0 : 0.5);
  int i = int(floor(u));
  if (is_nearest && wide_wrap == kClamp) i = min(i, width - 1);
  vec4 texel = wide_texel(start, width, i);
  return is_nearest ? texel : mix(texel, wide_texel(start, width, i + 1), fract(u));
}

float wrapped(float s) {
  if (wide_wrap == kRepeat) return fract(s);
  if (wide_wrap == kMirroredRepeat) return 1.0 - abs(mod(s, 2.0) - 1.0);
  return wide_wrap == kClamp ? clamp(s, 0.0, 1.0) : clamp(s, -1.0, 2.0);
}

vec4 sample_at(vec3 position, float lambda) {
  float s = wrapped(position.s);
  bool is_nearest = takes_nearest_texel(lambda);
#ifdef WIDE_MIPMAPS
  float level = clamp(limited_lambda(lambda), 0.0, float(wide_last_level));
  if (min_filter < kNearestMipmapLinear) level = ceil(level - 0.5);
  vec4 texel = filter_level(s, int(level), is_nearest);
  if (fract(level) == 0.0) return texel;
  return mix(texel, filter_level(s, int(level) + 1, is_nearest), fract(level));
#else
  return filter_level(s, 0, is_nearest);
#endif
}

vec4 sample_geometry(vec3 position) {
  float u = position.s * float(texture_size.x);
  return sample_at(position, log2(max(abs(dFdx(u)), abs(dFdy(u)))));
}

#endif
