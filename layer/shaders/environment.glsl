// From the filtered texel to the textured fragment.

const int kReplace = 0x1E01, kModulate = 0x2100, kDecal = 0x2101, kBlend = 0x0BE2, kAdd = 0x0104;

uniform vec4 post_filter_scale, post_filter_bias;
uniform int environment_mode;
uniform vec4 environment_color;
uniform bvec4 texture_channels;
uniform bool is_intensity;

vec4 finish_texel(vec4 texel) {
#ifdef POST_FILTER
  texel = saturate(texel * post_filter_scale + post_filter_bias);
#endif
#ifdef TABLE_3
  texel = LOOK_UP(3, TABLE_3, texel);
#endif
  return in_range(texel);
}

// Table 3.8 of EXT_texture, and GL_ADD. A channel that the texture lacks is left as it is.
vec4 apply_environment(vec4 color, vec4 texel) {
  vec4 product = color * texel;
  vec4 result = texel;
  if (environment_mode == kModulate) result = product;
  if (environment_mode == kAdd) result = color + texel;
  if (environment_mode == kBlend) result = color * (1.0 - texel) + environment_color * texel;
  if (environment_mode != kReplace && !is_intensity) result.a = product.a;
  if (environment_mode == kDecal) {
    if (texture_channels.a) result = color * (1.0 - texel.a) + texel * texel.a;
    result.a = color.a;
  }
  return mix(color, result, texture_channels);
}
