// A 4D texture. Each layer of the array is a volume, whose images lie one above the other.
#ifdef TEXTURE_4D

uniform sampler2DArray volumes;

vec4 texel_4d(ivec4 at) {
  int row = at.z * (texture_size.y + 2 * border) + at.y;
  vec4 texel = texelFetch(volumes, max(ivec3(at.x, row, at.w), 0), 0);
  return any(lessThan(at, ivec4(0))) ? border_color : texel;
}

vec4 filter_row(Neighbors x, ivec3 at) {
  return mix(texel_4d(ivec4(x.first, at)), texel_4d(ivec4(x.second, at)), x.weight);
}

vec4 filter_image(Neighbors x, Neighbors y, ivec2 at) {
  return mix(filter_row(x, ivec3(y.first, at)), filter_row(x, ivec3(y.second, at)), y.weight);
}

vec4 filter_volume(Neighbors x, Neighbors y, Neighbors z, int at) {
  return mix(filter_image(x, y, ivec2(z.first, at)), filter_image(x, y, ivec2(z.second, at)),
             z.weight);
}

vec4 sample_at(vec4 position, float lambda) {
  bool is_nearest = takes_nearest_texel(lambda);
  Neighbors x = neighbors_of(position.x, texture_size.x, wraps.x, is_nearest);
  Neighbors y = neighbors_of(position.y, texture_size.y, wraps.y, is_nearest);
  Neighbors z = neighbors_of(position.z, texture_size.z, wraps.z, is_nearest);
  Neighbors w = neighbors_of(position.w, texture_size.w, wraps.w, is_nearest);
#ifdef MAY_BE_LINEAR
  if (!is_nearest) {
    return mix(filter_volume(x, y, z, w.first), filter_volume(x, y, z, w.second), w.weight);
  }
#endif
  return texel_4d(ivec4(x.first, y.first, z.first, w.first));
}

vec4 sample_geometry(vec4 position) {
  vec4 u = position * vec4(texture_size);
  return sample_at(position, log2(max(length(dFdx(u)), length(dFdy(u)))));
}

#endif
