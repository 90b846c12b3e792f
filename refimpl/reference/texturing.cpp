#include "reference/texturing.h"

#include "reference/texel.h"
#include "reference/wrap.h"

namespace pixtex::reference {
namespace {

// [core.lod-clamp]
float clamp_lambda(float lambda, const Sampler& sampler) {
  if (std::isnan(lambda)) lambda = 0;
  if (lambda > sampler.max_lod) return sampler.max_lod;
  if (lambda < sampler.min_lod) return sampler.min_lod;
  return lambda;
}

// GL's c. [core.crossover]
float crossover(const Fragment& fragment, const Sampler& sampler) {
  const bool sharper_when_minified = sampler.mag_filter == Filter::kLinear &&
                                     sampler.min_filter == Filter::kNearest &&
                                     sampler.mipmap_filter != MipmapFilter::kNone;
  return sharper_when_minified && fragment.has_core_crossover ? 0.5F : 0.0F;
}

// [core.texture-border] [core.border-color] [ruling.border-color]
Color texel_at(const TexelImage& level, Extent at, const Sampler& sampler) {
  for (int axis = 0; axis < level.dimensions; ++axis) {
    at[axis] += level.border;
    if (at[axis] < 0 || at[axis] >= level.size[axis]) {
      const Color border = clamp_to_range(sampler.border_color, level.format.resolution);
      return assign_components(border, level.format.base);
    }
  }
  return level.texels[level.index_of(at)];
}

// [core.filter-nearest]
Color filter_nearest(const TexelImage& level, const TextureCoordinates& coordinates,
                     const Sampler& sampler) {
  Extent at{};
  for (int axis = 0; axis < level.dimensions; ++axis) {
    at[axis] = nearest_texel(coordinates[axis], level.inner_size(axis), sampler.wrap[axis]);
  }
  return texel_at(level, at, sampler);
}

// Filters along `axis` what the later axes give, so q or r is filtered first and s last. `at` holds
// the texels chosen on the earlier axes. [core.filter-linear] [SGIS_texture4D.filter]
Color filter_linear(const TexelImage& level, const TextureCoordinates& coordinates,
                    const Sampler& sampler, int axis = 0, Extent at = {}) {
  if (axis == level.dimensions) return texel_at(level, at, sampler);
  const auto filter_at = [&](int texel) {
    at[axis] = texel;
    return filter_linear(level, coordinates, sampler, axis + 1, at);
  };
  const TexelPair pair =
      neighbouring_texels(coordinates[axis], level.inner_size(axis), sampler.wrap[axis]);
  return interpolate(filter_at(pair.first), filter_at(pair.second), pair.weight_of_second);
}

Color mix(Color from, Color to, Color amount) { return from * (all(1) - amount) + to * amount; }

// [core.env-replace] [core.env-modulate] [core.env-decal] [core.env-blend]
Color texture_function(Color fragment, Color texel, BaseFormat base,
                       const TextureEnvironment& environment) {
  switch (environment.function) {
    case TextureFunction::kReplace: break;
    case TextureFunction::kModulate: return fragment * texel;
    case TextureFunction::kDecal:
      return combine(has_alpha(base) ? mix(fragment, texel, all(texel[kAlpha])) : texel, fragment);
    case TextureFunction::kBlend: {
      const Color blended = mix(fragment, environment.color, texel);
      return base == BaseFormat::kIntensity ? blended : combine(blended, fragment * texel);
    }
  }
  return texel;
}

}  // namespace

// [core.mipmap-selection]
Levels select_levels(const Fragment& fragment, const Texture& texture) {
  const Sampler& sampler = texture.sampler;
  const float lambda =
      fragment.clamps_lambda ? clamp_lambda(fragment.lambda, sampler) : fragment.lambda;
  if (lambda <= crossover(fragment, sampler)) return {sampler.mag_filter, 0};

  const std::size_t last = texture.levels.size() - 1;
  if (lambda >= static_cast<float>(last)) return {sampler.min_filter, last};
  if (sampler.mipmap_filter == MipmapFilter::kNearest) {
    return {sampler.min_filter, static_cast<std::size_t>(std::ceil(lambda - 0.5))};
  }
  const float whole = std::floor(lambda);
  return {sampler.min_filter, static_cast<std::size_t>(whole), lambda - whole};
}

Color filter_level(const TexelImage& level, const TextureCoordinates& coordinates, Filter filter,
                   const Sampler& sampler) {
  return filter == Filter::kNearest ? filter_nearest(level, coordinates, sampler)
                                    : filter_linear(level, coordinates, sampler);
}

Color mix_levels(Color first, Color second, float weight_of_second) {
  return interpolate(first, second, weight_of_second);
}

bool is_defined(TextureFunction function, BaseFormat base) {
  return function != TextureFunction::kDecal || base == BaseFormat::kRgb ||
         base == BaseFormat::kRgba;
}

// The components that the texture lacks stay the fragment's. [ruling.table-keeps-base-format]
Color apply_environment(Color fragment, Color texel, BaseFormat base,
                        const TextureEnvironment& environment) {
  if (!is_defined(environment.function, base)) return fragment;
  const Color result = texture_function(fragment, texel, base, environment);
  return combine(has_color(base) ? result : fragment, has_alpha(base) ? result : fragment);
}

}  // namespace pixtex::reference
