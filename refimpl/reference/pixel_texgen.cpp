#include "reference/pixel_texgen.h"

#include "reference/conversion.h"

namespace pixtex::reference {
namespace {

constexpr int kQ = 3;

bool is_4d(const DrawState& state) {
  return state.texture && state.texture->base().dimensions == 4;
}

// [SGIS_pixel_texture.divide] [ruling.divide-by-q]
void divide_by_q(Fragment& fragment) {
  auto& [s, t, r, q] = fragment.coordinates;
  fragment.has_defined_lookup = q > 0 && std::isfinite(q);
  fragment.coordinates = {s / q, t / q, r / q, 1};
}

// [ruling.sgix-divides-by-q] [ruling.texture-4d]
bool divides_by_q(const DrawState& state) {
  if (is_4d(state)) return false;
  return state.texgen.extension == PixelTexture::kSgis || state.readings.sgix_divides_by_q;
}

// k / (2^m - 1). [SGIX_pixel_texture_bits.coordinates] [ruling.exact-coordinate]
// [SGIX_pixel_texture_bits.every-texel] [ruling.bits-per-channel]
double coordinate_by_bit_pattern(Color group, Channel channel, const ColorFormat& format) {
  return bit_pattern(group, channel, format) / all_ones(format.bits[channel]);
}

// [SGIX_pixel_texture_bits.value] [ruling.keeps-precision]
double coordinate_by_value(Color group, Color unrounded, Channel channel, const DrawState& state) {
  const ColorFormat& format = state.format();
  if (state.readings.keeps_precision &&
      state.texgen.coordinate_source == CoordinateSource::kValue) {
    return clamp_to_range(unrounded, format)[channel];
  }
  // The value of a fixed-point code is that same ratio, which binary32 would round.
  return format.is_float ? group[channel] : coordinate_by_bit_pattern(group, channel, format);
}

// Red, green, blue and alpha become s, t, r and q.
// [SGIX_pixel_texture.coordinates] [SGIS_pixel_texture.coordinates] [SGIX_pixel_texture_bits.q]
// [SGIX_pixel_texture.no-texture-matrix] [SGIS_pixel_texture.no-texture-matrix]
TextureCoordinates texture_coordinates(Color group, Color unrounded, const DrawState& state) {
  const bool by_bits = state.texgen.coordinate_source == CoordinateSource::kBitPattern;
  TextureCoordinates coordinates{};
  for (const Channel c : kChannels) {
    coordinates[c] = by_bits ? coordinate_by_bit_pattern(group, c, state.format())
                             : coordinate_by_value(group, unrounded, c, state);
  }
  if (by_bits && !is_4d(state)) coordinates[kQ] = 1;
  return coordinates;
}

// [SGIX_pixel_texture_lod.alpha] [SGIX_pixel_texture_lod.q] [ruling.lambda-by-value]
// [ruling.lambda-sign-literal] [ruling.crossover-half]
// [SGIX_pixel_texture_lod.unscaled] [ruling.lambda-with-4d]
void take_lambda_from_alpha(Fragment& fragment, double alpha, const Readings& readings) {
  fragment.lambda = static_cast<float>(readings.lambda_sign_literal ? -alpha : alpha);
  fragment.has_core_crossover = readings.crossover_half;
  fragment.coordinates[kQ] = 1;
}

// [SGIX_pixel_texture.mode] [SGIS_pixel_texture.color-sources] [ruling.mode-picks-color]
// [SGIX_pixel_texture_bits.only-coordinates] [SGIX_pixel_texture_lod.only-lambda]
Color fragment_color(Color group, Color raster, const PixelTexgen& texgen) {
  return combine(texgen.rgb_source == ColorSource::kPixelGroup ? group : raster,
                 texgen.alpha_source == ColorSource::kPixelGroup ? group : raster);
}

}  // namespace

// Lambda is zero, because the coordinates are the same everywhere. [core.raster-data]
Fragment raster_fragment(const DrawState& state) {
  const auto [s, t, r, q] = state.raster.coordinates;
  Fragment fragment{.color = convert(state.raster.color, state.format()),
                    .depth = state.raster.depth,
                    .coordinates = {s, t, r, q}};
  if (!is_4d(state)) divide_by_q(fragment);
  return fragment;
}

Fragment pixel_texgen(Color group, Color unrounded, const DrawState& state) {
  Fragment raster = raster_fragment(state);
  // [SGIX_pixel_texture.disabled] [SGIS_pixel_texture.disabled]
  if (state.texgen.extension == PixelTexture::kOff) {
    raster.color = group;
    return raster;
  }
  // [SGIX_pixel_texture.depth] [SGIS_pixel_texture.lambda] [SGIX_pixel_texture_lod.zero]
  // [SGIS_pixel_texture.depth] [SGIX_pixel_texture.lambda]
  Fragment fragment{.color = fragment_color(group, raster.color, state.texgen),
                    .depth = raster.depth,
                    .coordinates = texture_coordinates(group, unrounded, state),
                    .lambda = 0};
  if (state.texgen.lambda_source == LambdaSource::kAlpha) {
    const double alpha = coordinate_by_value(group, unrounded, kAlpha, state);
    take_lambda_from_alpha(fragment, alpha, state.readings);
  }
  if (divides_by_q(state)) divide_by_q(fragment);
  return fragment;
}

}  // namespace pixtex::reference
