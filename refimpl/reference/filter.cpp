#include "reference/filter.h"

#include "reference/texel.h"
#include "reference/wrap.h"

namespace pixtex::reference {
namespace {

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

}  // namespace

Color filter_level(const TexelImage& level, const TextureCoordinates& coordinates, Filter filter,
                   const Sampler& sampler) {
  return filter == Filter::kNearest ? filter_nearest(level, coordinates, sampler)
                                    : filter_linear(level, coordinates, sampler);
}

}  // namespace pixtex::reference
