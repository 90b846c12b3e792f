// The colour tables and the colour matrix. TABLE_n names the index function of a table that is on.

// A row of any length lies in a 2D texture, FOLD_WIDTH entries to a line.
vec4 row_entry(sampler2D row, int index) {
  return texelFetch(row, ivec2(index & (FOLD_WIDTH - 1), uint(index) / uint(FOLD_WIDTH)), 0);
}

ivec4 index_by_value(vec4 color, int width) {
  return ivec4(roundEven(saturate(color) * float(width - 1)));
}

// The top log2(width) bits of the code. A width is at most 2^16, so the product fits.
ivec4 index_by_bits(vec4 color, int width) {
  uvec4 top_16 = (code_of(color) << (32 - channel_bits)) >> 16;
  return ivec4((top_16 * uint(width)) >> 16);
}

vec4 replace_from(sampler2D table, ivec4 index, bvec4 channels, vec4 color) {
  vec4 entry = vec4(row_entry(table, index.r).r, row_entry(table, index.g).g,
                    row_entry(table, index.b).b, row_entry(table, index.a).a);
  return mix(color, entry, channels);
}

#define LOOK_UP(n, index, c) replace_from(table_##n, index(c, width_##n), channels_##n, c)

uniform sampler2D table_0, table_1, table_2, table_3;
uniform int width_0, width_1, width_2, width_3;
uniform bvec4 channels_0, channels_1, channels_2, channels_3;
uniform mat4 color_matrix;
uniform vec4 post_matrix_scale, post_matrix_bias;

// The driver has done the earlier stages of pixel transfer.
vec4 finish_transfer(vec4 color) {
#ifdef TABLE_0
  color = LOOK_UP(0, TABLE_0, color);
#endif
#ifdef TABLE_1
  color = LOOK_UP(1, TABLE_1, color);
#endif
#ifdef COLOR_MATRIX
  color = color_matrix * color;
#endif
#ifdef POST_MATRIX
  color = color * post_matrix_scale + post_matrix_bias;
#endif
#ifdef TABLE_2
  color = LOOK_UP(2, TABLE_2, color);
#endif
  return color;
}
