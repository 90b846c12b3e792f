// The lookup in a texture: one of DIMENSIONS dimensions, which the driver filters, or else a WIDE one
// or a TEXTURE_4D. Levels are counted from the base level.
#if defined(DIMENSIONS) || defined(WIDE) || defined(TEXTURE_4D)
#define TEXTURED
#endif

const int kNearest = 0x2600, kNearestMipmapNearest = 0x2700, kNearestMipmapLinear = 0x2702;

uniform ivec4 texture_size;
uniform int min_filter, mag_filter, last_level;
uniform float min_lod, max_lod;

float limited_lambda(float lambda) { return max(min(lambda, max_lod), min_lod); }

float level_of(float lambda) { return clamp(limited_lambda(lambda), 0.0, float(last_level)); }

bool takes_nearest_texel(float lambda) {
  int chosen = limited_lambda(lambda) > 0.0 ? min_filter : mag_filter;
  return chosen == kNearest || chosen == kNearestMipmapNearest || chosen == kNearestMipmapLinear;
}

// q is a coordinate of a 4D texture, and divides those of the others.
#ifdef TEXTURE_4D
vec4 projected(vec4 coordinates) { return coordinates; }
#else
vec4 projected(vec4 coordinates) { return coordinates / coordinates.q; }
#endif

#ifdef DIMENSIONS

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

vec4 sample_geometry(vec4 position) { return texture(image, position.AXES); }
vec4 sample_at(vec4 position, float lambda) { return textureLod(image, position.AXES, lambda); }

#endif
