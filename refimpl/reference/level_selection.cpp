#include "reference/level_selection.h"

namespace pixtex::reference {
namespace {

// [core.lod-clamp] [ruling.lod-clamps]
float clamp_lambda(float lambda, const Sampler& sampler) {
  if (std::isnan(lambda)) lambda = 0;
  if (lambda > sampler.max_lod) return sampler.max_lod;
  if (lambda < sampler.min_lod) return sampler.min_lod;
  return lambda;
}

// GL's c. [core.crossover] [SGIX_pixel_texture_lod.boundary]
float crossover(const Fragment& fragment, const Sampler& sampler) {
  const bool sharper_when_minified = sampler.mag_filter == Filter::kLinear &&
                                     sampler.min_filter == Filter::kNearest &&
                                     sampler.mipmap_filter != MipmapFilter::kNone;
  return sharper_when_minified && fragment.has_core_crossover ? 0.5F : 0.0F;
}

}  // namespace

// [core.mipmap-selection]
Levels select_levels(const Fragment& fragment, const Texture& texture) {
  const Sampler& sampler = texture.sampler;
  const float lambda = clamp_lambda(fragment.lambda, sampler);
  if (lambda <= crossover(fragment, sampler)) return {sampler.mag_filter, 0};

  const std::size_t last = texture.levels.size() - 1;
  if (lambda >= static_cast<float>(last)) return {sampler.min_filter, last};
  if (sampler.mipmap_filter == MipmapFilter::kNearest) {
    return {sampler.min_filter, static_cast<std::size_t>(std::ceil(lambda - 0.5))};
  }
  const float whole = std::floor(lambda);
  return {sampler.min_filter, static_cast<std::size_t>(whole), lambda - whole};
}

}  // namespace pixtex::reference
