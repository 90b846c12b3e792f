#include "reference/order.h"

#include <algorithm>

namespace pixtex::reference {
namespace {

// Neither scale and bias nor the colour maps touch what began as an index. [core.index-maps]
Color transfer_to_rgba(const Group& group, const TransferState& state, const Stages& stages) {
  if (const auto* index = std::get_if<ColorIndex>(&group)) {
    return stages.index_maps(stages.index_arithmetic(index->value, state), state);
  }
  const Color scaled = stages.transfer_scale_bias(std::get<Color>(group), state.scale_bias);
  return stages.color_maps(scaled, state);
}

Color sample(const Fragment& fragment, const Texture& texture, const Stages& stages) {
  const Levels levels = stages.level_selection(fragment, texture);
  const auto filter = [&](std::size_t level) {
    return stages.filter(*texture.levels[level], fragment.coordinates, levels.filter,
                         texture.sampler);
  };
  const Color first = filter(levels.first);
  if (!levels.weight_of_next) return first;
  return stages.mix_levels(first, filter(levels.first + 1), *levels.weight_of_next);
}

// [ruling.divide-by-q]
bool reaches_defined_texels(const Fragment& fragment, const Texture& texture) {
  const auto used = std::span(fragment.coordinates).first(texture.base().dimensions);
  return fragment.has_defined_lookup && !std::isnan(fragment.lambda) &&
         std::all_of(used.begin(), used.end(), [](double x) { return std::isfinite(x); });
}

}  // namespace

// [SGI_color_table.order] [SGI_color_matrix.order] [SGI_color_matrix.scale-bias]
// [ruling.index-mode-per-table] [SGI_color_table.commands]
Color transfer_color(const Group& group, const TransferState& state, const Stages& stages) {
  const ColorFormat& format = state.fragment_format;
  Color color = transfer_to_rgba(group, state, stages);
  color = stages.color_table(color, state.color_table, format);
  color = stages.post_convolution_table(color, state.post_convolution_table, format);
  color = stages.color_matrix(color, state.color_matrix);
  color = stages.post_matrix_scale_bias(color, state.post_matrix);
  return stages.post_matrix_table(color, state.post_matrix_table, format);
}

std::uint32_t transfer_stencil(StencilIndex index, const TransferState& state,
                               const Stages& stages) {
  return stages.stencil_map(stages.index_arithmetic(index.value, state), state);
}

// Pixel texgen acts on RGBA groups alone, those made from indices included. [ruling.rgba-groups]
// [SGIX_pixel_texture.other-groups] [SGIX_pixel_texture_bits.after-conversion] [core.draw-depth]
// [SGIS_pixel_texture.other-groups] [SGIX_pixel_texture.after-transfer]
// [SGIS_pixel_texture.after-transfer]
Fragment to_fragment(const Group& group, const DrawState& state, const Stages& stages) {
  if (const auto* depth = std::get_if<Depth>(&group)) {
    Fragment fragment = raster_fragment(state);
    fragment.depth = stages.depth_scale_bias(depth->value, state.transfer);
    return fragment;
  }
  const Color color = transfer_color(group, state.transfer, stages);
  return stages.pixel_texgen(stages.final_conversion(color, state.format()), color, state);
}

// [SGIX_texture_scale_bias.position] [SGI_texture_color_table.lookup]
// [SGIX_pixel_texture.texturing] [SGIS_pixel_texture.texturing]
// [SGIX_texture_scale_bias.only-lookups] [SGI_texture_color_table.scope]
Color texture_fragment(const Fragment& fragment, const DrawState& state, const Stages& stages) {
  if (!state.texture) return fragment.color;
  const Texture& texture = *state.texture;
  const BaseFormat base = texture.base().format.base;

  Color texel = sample(fragment, texture, stages);
  texel = stages.texture_scale_bias(texel, texture.post_filter, state.format(), state.readings);
  texel = stages.texture_table(texel, state.texture_table, state.format());
  const Color color = stages.environment(fragment.color, texel, base, state.environment);

  const bool defined =
      reaches_defined_texels(fragment, texture) && is_defined(state.environment.function, base);
  return defined ? color : stages.undefined(color);
}

// [ruling.clamp-after-environment]
void write_fragment(Color color, float depth, int x, int y, const DrawState& state,
                    const Framebuffer& target, const Stages& stages) {
  color = clamp_to_range(color, state.format());
  if (!stages.fragment_tests(color, depth, x, y, state.fragment, target)) return;
  color = stages.blend(color, stored_color(target, x, y), state.fragment.blend);
  stages.store(color, x, y, state.fragment.color_mask, target);
}

}  // namespace pixtex::reference
