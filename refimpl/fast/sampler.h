// Plans level selection and filtering.
#pragma once

#include "fast/fragment.h"
#include "fast/texture_cache.h"

namespace pixtex::fast {

Rgba sample(const Fragment& fragment, const model::Texture& texture, TextureCache& cache);

// As a texel of this base format holds a colour: (Rt, Gt, Bt, At).
template <typename Component>
std::array<Component, 4> as_texel(const std::array<Component, 4>& color, model::BaseFormat base,
                                  Component zero, Component one) {
  const bool is_grey = base != model::BaseFormat::kRgb && base != model::BaseFormat::kRgba;
  std::array<Component, 4> texel = color;
  for (const model::Channel c : {model::kRed, model::kGreen, model::kBlue}) {
    if (is_grey) texel[c] = has_color(base) ? color[model::kRed] : zero;
  }
  if (base == model::BaseFormat::kIntensity) texel[model::kAlpha] = color[model::kRed];
  if (!has_alpha(base)) texel[model::kAlpha] = one;
  return texel;
}

}  // namespace pixtex::fast
