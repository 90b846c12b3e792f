// The lookup in a texture of DIMENSIONS dimensions, which the driver filters unless it is WIDE.

const int kNearest = 0x2600, kNearestMipmapNearest = 0x2700, kNearestMipmapLinear = 0x2702;

uniform ivec4 texture_size;
uniform int min_filter, mag_filter;
uniform float min_lod, max_lod;

float limited_lambda(float lambda) { return max(min(lambda, max_lod), min_lod); }

bool takes_nearest_texel(float lambda) {
  int chosen = limited_lambda(lambda) > 0.0 ? min_filter : mag_filter;
  return chosen == kNearest || chosen == kNearestMipmapNearest || chosen == kNearestMipmapLinear;
}

#if defined(DIMENSIONS) && !defined(WIDE)

#if DIMENSIONS == 1
uniform sampler1D image;
#define AXES s
#elif DIMENSIONS == 2
uniform sampler2D image;
#define AXES st
#else
uniform sampler3D image;
#define AXES stp
#endif

vec4 sample_geometry(vec3 position) { return texture(image, position.AXES); }
vec4 sample_at(vec3 position, float lambda) { return textureLod(image, position.AXES, lambda); }

#endif
