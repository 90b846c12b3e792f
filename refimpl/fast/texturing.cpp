#include "fast/texturing.h"

#include "fast/sampler.h"
#include "fast/transfer.h"

namespace pixtex::fast {
namespace {

using model::BaseFormat;
using model::TextureFunction;

Value cross_fade(Value from, Value to, Value amount) {
  const Value remainder = from * one_minus(amount);
  return remainder + to * amount;
}

// For a channel that the texture has.
Value environment_channel(Value fragment, const Rgba& texel, model::Channel c, BaseFormat base,
                          const model::TextureEnvironment& environment) {
  switch (environment.function) {
    case TextureFunction::kReplace: return texel[c];
    case TextureFunction::kModulate: break;
    case TextureFunction::kDecal:
      if (base == BaseFormat::kRgb) return texel[c];
      if (base != BaseFormat::kRgba || c == model::kAlpha) return fragment;
      return cross_fade(fragment, texel[c], texel[model::kAlpha]);
    case TextureFunction::kBlend:
      if (c == model::kAlpha && base != BaseFormat::kIntensity) break;
      return cross_fade(fragment, constant(*fragment.program, environment.color[c]), texel[c]);
  }
  return fragment * texel[c];
}

}  // namespace

Rgba textured_color(const Fragment& fragment, const model::DrawState& state, TextureCache& cache) {
  if (!state.texture) return fragment.color;
  const model::Texture& texture = *state.texture;
  Rgba texel = sample(fragment, texture, cache);
  if (!texture.post_filter.is_identity()) {
    texel = scale_and_bias(texel, texture.post_filter);
    if (!state.readings.scale_bias_extended_range || !state.format().is_float) {
      texel = clamp_to_unit(texel);
    }
  }
  texel = apply_table(texel, state.texture_table, state.format());

  const BaseFormat base = texture.base().format.base;
  if (state.readings.table_keeps_grey && state.texture_table.entries) {
    texel = as_texel(texel, base, constant(*texel[0].program, 0), constant(*texel[0].program, 1));
  }
  Rgba color = fragment.color;
  for (const model::Channel c : model::kChannels) {
    if (c == model::kAlpha ? has_alpha(base) : has_color(base)) {
      color[c] = environment_channel(color[c], texel, c, base, state.environment);
    }
  }
  return color;
}

}  // namespace pixtex::fast
