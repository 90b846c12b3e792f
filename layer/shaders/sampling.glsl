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

#ifndef LAMBDA_FROM_ALPHA

vec4 sample_at(vec3 position, float lambda) { return textureLod(image, position.AXES, 0.0); }

#else

// Some drivers, llvmpipe among them, use one lambda for all four fragments of a 2x2 quad. So every
// fragment samples with the lambda of each corner in turn, and keeps the result for its own.
vec4 sample_at(vec3 position, float lambda) {
  // In steps of 2^-16 the differences are exact. Rounding up keeps lambda on its side of 0, and of
  // each boundary between levels.
  float own = ceil(clamp(lambda, -1.0, 17.0) * 65536.0) * (1.0 / 65536.0);
  // The derivatives tell which way the window's axes run through the quad.
  vec2 corner = mod(floor(gl_FragCoord.xy), 2.0);
  vec2 towards_other = (1.0 - 2.0 * corner) * vec2(dFdx(corner.x), dFdy(corner.y));
  float across = own + towards_other.x * dFdx(own);
  vec2 column = vec2(own, across);
  vec4 lambdas = vec4(column, column + towards_other.y * dFdy(column));

  int own_corner = int(corner.x + 2.0 * corner.y);
  vec4 texel = vec4(0);
  for (int i = 0; i < 4; ++i) {
    vec4 candidate = textureLod(image, position.AXES, lambdas[i ^ own_corner]);
    if (i == own_corner) texel = candidate;
  }
  return texel;
}

#endif
#endif
