// A fragment of GEOMETRY, of COLOR_PIXELS, or else of a bitmap or a depth rectangle. A shader takes
// the place of the colour sum and of fog too.

uniform vec4 raster_color, raster_coordinates;
uniform float raster_distance;

Fragment rasterized() {
#if defined(GEOMETRY)
  return Fragment(gl_Color, projected(gl_TexCoord[0]), 0.0);
#elif defined(COLOR_PIXELS)
  uvec4 code = code_of(in_range(finish_transfer(gl_Color)));
#ifdef PIXEL_TEXGEN
  return generate_fragment(code);
#else
  return Fragment(value_of(code), projected(raster_coordinates), 0.0);
#endif
#else
  return Fragment(raster_color, projected(raster_coordinates), 0.0);
#endif
}

#ifdef FOG
const int kExp = 0x0800, kExp2 = 0x0801;

float fog_factor() {
#ifdef GEOMETRY
  float z = abs(gl_FogFragCoord);
#else
  float z = raster_distance;
#endif
  float thickness = gl_Fog.density * z;
  if (FOG == kExp) return exp(-thickness);
  return FOG == kExp2 ? exp(-thickness * thickness) : (gl_Fog.end - z) * gl_Fog.scale;
}
#endif

void main() {
  Fragment fragment = rasterized();
  vec4 color = fragment.color;
#if defined(TEXTURED) && defined(GEOMETRY)
  color = apply_environment(color, finish_texel(sample_geometry(fragment.position)));
#elif defined(TEXTURED)
  color = apply_environment(color, finish_texel(sample_at(fragment.position, fragment.lambda)));
#endif
#ifdef COLOR_SUM
  color.rgb += gl_SecondaryColor.rgb;
#endif
#ifdef FOG
  color.rgb = mix(gl_Fog.color.rgb, in_range(color).rgb, clamp(fog_factor(), 0.0, 1.0));
#endif
  gl_FragColor = in_range(color);
}
