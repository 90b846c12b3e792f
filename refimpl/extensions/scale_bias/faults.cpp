// SGIX_texture_scale_bias, in the pixels.
#include "faults/catalog.h"
#include "faults/stage_edits.h"

namespace pixtex::faults {
namespace {

void skip_scale_bias(Job& job) { job.state.texture->post_filter = {}; }

variants::Alteration scale_bias_as(Color (*formula)(Color texel, const ScaleBias&)) {
  return instead_of(
      &Stages::texture_scale_bias,
      [=](Color texel, const ScaleBias& state, const auto&...) { return formula(texel, state); });
}

// Takes the stage out of its place, for the caller to put elsewhere.
std::function<Color(Color)> take_scale_bias(Job& job) {
  return [&job, state = std::exchange(job.state.texture->post_filter, {})](Color color) {
    return texture_scale_bias(color, state, job.state.format(), job.state.readings);
  };
}

void fold_into_texels(Job& job) {
  const auto stage = take_scale_bias(job);
  edit_texels(job, stage);
  job.state.texture->sampler.border_color = stage(job.state.texture->sampler.border_color);
}

variants::Alteration edit_factors(void (*edit)(Color&)) {
  return [=](Job& job) {
    edit(job.state.texture->post_filter.scale);
    edit(job.state.texture->post_filter.bias);
  };
}

}  // namespace

void add_scale_bias_faults(Catalog& add) {
  // The formula.
  add.pixels("scale-bias.bias-first", "the bias were added before the scale", {has_scale_bias},
             scale_bias_as([](Color t, const ScaleBias& s) {
               return clamp_to_unit((t + s.bias) * s.scale);
             }));
  add.pixels("scale-bias.no-clamp", "nothing were clamped after the texture's scale and bias",
             {has_scale_bias}, scale_bias_as(scale_and_bias_components));
  add.pixels("scale-bias.no-clamp-for-pixel-texture",
             "pixel texturing clamped nothing after the texture's scale and bias",
             {has_scale_bias, has_texgen}, scale_bias_as(scale_and_bias_components));
  add.pixels("scale-bias.no-lower-clamp",
             "results below 0 were not clamped after the texture's scale and bias",
             {has_scale_bias, on_fixed_point}, scale_bias_as([](Color t, const ScaleBias& s) {
               return each_channel(
                   [sum = t * s.scale + s.bias](Channel c) { return std::min(sum[c], 1.0F); });
             }));
  add.pixels("scale-bias.clamp-between", "the scaled texel were clamped before the bias is added",
             {has_scale_bias}, scale_bias_as([](Color t, const ScaleBias& s) {
               return clamp_to_unit(clamp_to_unit(t * s.scale) + s.bias);
             }));
  add.pixels("scale-bias.clamp-first", "a float texel were clamped before the scale",
             {has_scale_bias, has_float_texels}, scale_bias_as([](Color t, const ScaleBias& s) {
               return clamp_to_unit(clamp_to_unit(t) * s.scale + s.bias);
             }));
  add.pixels("scale-bias.identity-clamps", "scale 1 with bias 0 still clamped", {has_float_texels},
             [](Job& job) {
               if (!has_scale_bias(job)) edit_output(job.stages.texture_scale_bias, clamped);
             });
  add.pixels("scale-bias.identity-by-channel",
             "a channel with scale 1 and bias 0 escaped the clamp of the others",
             {has_scale_bias, has_float_texels}, scale_bias_as([](Color t, const ScaleBias& s) {
               return each_channel([&](Channel c) {
                 return s.scale[c] == 1 && s.bias[c] == 0
                            ? t[c]
                            : clamp_to_unit(t[c] * s.scale[c] + s.bias[c]);
               });
             }));
  add.pixels("scale-bias.eight-bit-texels",
             "the filtered texel were cut to 8 bits before the scale", {has_scale_bias},
             before(&Stages::texture_scale_bias, to_eight_bits));
  add.pixels("scale-bias.eight-bit-factors", "the scale and the bias had 8 fraction bits",
             {has_scale_bias}, edit_factors([](Color& f) {
               f = each_channel([&](Channel c) { return std::nearbyint(f[c] * 256) / 256; });
             }));
  add.pixels("scale-bias.factors-clamped",
             "the scale and the bias were clamped to [0, 1], though a wider range is reported",
             {has_scale_bias}, edit_factors([](Color& f) { f = clamp_to_unit(f); }));

  // Single components.
  add.pixels("scale-bias.red-blue-swapped", "red and blue took each other's scale and bias",
             {has_scale_bias}, edit_factors([](Color& f) { std::swap(f[kRed], f[kBlue]); }));
  add.pixels("scale-bias.alpha-skipped", "alpha were neither scaled nor biased", {has_scale_bias},
             [](Job& job) {
               job.state.texture->post_filter.scale[kAlpha] = 1;
               job.state.texture->post_filter.bias[kAlpha] = 0;
             });
  add.pixels("scale-bias.luminance-stays-grey",
             "a luminance texel took red's scale and bias in all three colours",
             {has_scale_bias, has_base<BaseFormat::kLuminance, BaseFormat::kLuminanceAlpha>},
             edit_factors([](Color& f) { f = combine(all(f[kRed]), f); }));
  add.pixels("scale-bias.intensity-alpha-as-red",
             "an intensity texel took red's scale and bias in alpha",
             {has_scale_bias, has_base<BaseFormat::kIntensity>},
             edit_factors([](Color& f) { f[kAlpha] = f[kRed]; }));
  add.pixels("scale-bias.adds-alpha", "the scale and bias gave an alpha to a texture that has none",
             {has_scale_bias, has_base<BaseFormat::kLuminance, BaseFormat::kRgb>},
             instead_of(&Stages::apply_environment, [](Color fragment, Color texel, BaseFormat,
                                                       const TextureEnvironment& environment) {
               return apply_environment(fragment, texel, BaseFormat::kRgba, environment);
             }));
  add.pixels("scale-bias.bias-needs-scale", "a bias did nothing while the scale is 1",
             {has_scale_bias,
              [](const Job& job) { return job.state.texture->post_filter.scale == all(1); }},
             skip_scale_bias);
  add.pixels("scale-bias.alpha-alone-ignored",
             "the stage were skipped unless red, green or blue has a scale or a bias",
             {has_scale_bias,
              [](const Job& job) {
                const auto& [scale, bias] = job.state.texture->post_filter;
                return ScaleBias{combine(scale, all(1)), combine(bias, all(0))}.is_identity();
              }},
             skip_scale_bias);

  // Its place among the stages.
  add.pixels("scale-bias.before-filter",
             "each texel were scaled, biased and clamped before the filter",
             {has_scale_bias, may_filter<Filter::kLinear>}, fold_into_texels);
  add.pixels("scale-bias.folded-for-pixel-texture",
             "pixel texturing scaled, biased and clamped each texel before the filter",
             {has_scale_bias, may_filter<Filter::kLinear>, has_texgen}, fold_into_texels);
  add.pixels("scale-bias.folded-for-geometry",
             "geometry scaled, biased and clamped each texel before the filter",
             {has_scale_bias, may_filter<Filter::kLinear>, is_geometry}, fold_into_texels);
  add.pixels("scale-bias.before-level-mix",
             "each level were scaled, biased and clamped before two are mixed",
             {has_scale_bias, has_mipmaps},
             [](Job& job) { edit_output(job.stages.filter_level, take_scale_bias(job)); });
  add.pixels("scale-bias.after-table", "the scale and bias came after the texture colour table",
             {has_scale_bias, has_texture_table},
             [](Job& job) { edit_output(job.stages.texture_table, take_scale_bias(job)); });
  add.pixels("scale-bias.after-environment",
             "the scale and bias came after the texture environment", {has_scale_bias},
             [](Job& job) { edit_output(job.stages.apply_environment, take_scale_bias(job)); });
  add.pixels("scale-bias.border-skipped", "the border colour were neither scaled nor biased",
             {has_scale_bias, may_filter<Filter::kLinear>}, [](Job& job) {
               // The stage then turns this border colour back into the one that was given.
               const auto& [scale, bias] = job.state.texture->post_filter;
               Color& border = job.state.texture->sampler.border_color;
               for (const Channel c : kChannels)
                 border[c] = scale[c] != 0 ? (border[c] - bias[c]) / scale[c] : border[c];
             });
  add.pixels("scale-bias.stale", "the scale and bias of the first draw were kept for later ones",
             {is_textured}, [first = std::optional<ScaleBias>()](Job& job) mutable {
               if (!first) first = job.state.texture->post_filter;
               job.state.texture->post_filter = *first;
             });

  // Paths that lack it.
  add.pixels("scale-bias.ignored", "the texture's scale and bias did nothing", {has_scale_bias},
             skip_scale_bias);
  add.pixels("scale-bias.not-on-triangles", "the texture's scale and bias skipped triangles",
             {has_scale_bias, is_triangle}, skip_scale_bias);
  add.pixels("scale-bias.not-on-points", "the texture's scale and bias skipped points",
             {has_scale_bias, is_point}, skip_scale_bias);
  add.pixels("scale-bias.not-on-bitmaps", "the texture's scale and bias skipped bitmaps",
             {has_scale_bias, is_bitmap}, skip_scale_bias);
  add.pixels("scale-bias.not-on-copy", "the texture's scale and bias skipped CopyPixels",
             {has_scale_bias, is_copy}, skip_scale_bias);
  add.pixels("scale-bias.not-with-pixel-texture",
             "the texture's scale and bias skipped pixel texturing", {has_scale_bias, has_texgen},
             skip_scale_bias);
  add.pixels("scale-bias.not-when-zoomed", "the texture's scale and bias skipped zoomed rectangles",
             {has_scale_bias, is_zoomed}, skip_scale_bias);
  add.pixels("scale-bias.not-in-3d", "the texture's scale and bias skipped 3D textures",
             {has_scale_bias, has_dimensions<3>}, skip_scale_bias);
  add.pixels("scale-bias.not-in-4d", "the texture's scale and bias skipped 4D textures",
             {has_scale_bias, has_dimensions<4>}, skip_scale_bias);
  add.pixels("scale-bias.not-with-decal",
             "the texture's scale and bias skipped the DECAL environment",
             {has_scale_bias, has_function<TextureFunction::kDecal>}, skip_scale_bias);
  add.pixels("scale-bias.not-for-alpha-textures",
             "the texture's scale and bias skipped ALPHA textures",
             {has_scale_bias, has_base<BaseFormat::kAlpha>}, skip_scale_bias);
}

}  // namespace pixtex::faults
