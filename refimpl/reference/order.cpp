// The order of the stages: the place to start reading. stages.run<f>(...) calls the function f.
// A name in square brackets is a clause in spec/; docs/rulings.md explains each ruling. "Open"
// marks a ruling that accepts two readings: the first holds unless `readings` picks the second.
// A group is GL's name for one pixel of an image: a colour, an index or a depth.
#include "reference/order.h"

#include <algorithm>

namespace pixtex::reference {
namespace {

// Neither scale and bias nor the colour maps touch what began as an index. [core.index-maps]
Color transfer_to_rgba(const Group& group, const TransferState& state, const Stages& stages) {
  if (const auto* index = std::get_if<ColorIndex>(&group)) {
    return stages.run<index_maps>(stages.run<index_arithmetic>(index->value, state), state);
  }
  const Color scaled = stages.run<transfer_scale_bias>(std::get<Color>(group), state.scale_bias);
  return stages.run<color_maps>(scaled, state);
}

Color sample(const Fragment& fragment, const Texture& texture, const Stages& stages) {
  const Levels levels = stages.run<select_levels>(fragment, texture);
  const auto filter = [&](std::size_t level) {
    return stages.run<filter_level>(*texture.levels[level], fragment.coordinates, levels.filter,
                                    texture.sampler);
  };
  const Color first = filter(levels.first);
  if (!levels.weight_of_next) return first;
  return stages.run<mix_levels>(first, filter(levels.first + 1), *levels.weight_of_next);
}

// GL gives no meaning to a coordinate that is not finite. [ruling.divide-by-q]
bool reaches_defined_texels(const Fragment& fragment, const Texture& texture) {
  const auto used = std::span(fragment.coordinates).first(texture.base().dimensions);
  return fragment.has_defined_lookup && !std::isnan(fragment.lambda) &&
         std::all_of(used.begin(), used.end(), [](double x) { return std::isfinite(x); });
}

}  // namespace

// The pixel transfer operations on a colour, in order. Drawing, copying and reading pixels and
// defining a texture all share them.
// [SGI_color_table.order] [SGI_color_table.commands] [SGI_color_matrix.order]
Color transfer_color(const Group& group, const TransferState& state, const Stages& stages) {
  const ColorFormat& format = state.fragment_format;
  Color color = transfer_to_rgba(group, state, stages);
  color = stages.run<color_table>(color, state.color_table, format);
  color = stages.run<post_convolution_table>(color, state.post_convolution_table, format);
  color = stages.run<color_matrix>(color, state.color_matrix);
  color = stages.run<post_matrix_scale_bias>(color, state.post_matrix);
  return stages.run<post_matrix_table>(color, state.post_matrix_table, format);
}

std::uint32_t transfer_stencil(StencilIndex index, const TransferState& state,
                               const Stages& stages) {
  return stages.run<stencil_map>(stages.run<index_arithmetic>(index.value, state), state);
}

// A depth's fragment has the raster position's colour and texture coordinates. [core.draw-depth]
// Every other group is RGBA by now, even one that began as an index. [ruling.rgba-groups]
// Pixel texgen comes last, after all transfer operations and the final conversion.
// [SGIX_pixel_texture.after-transfer] [SGIS_pixel_texture.after-transfer]
Fragment to_fragment(const Group& group, const DrawState& state, const Stages& stages) {
  if (const auto* depth = std::get_if<Depth>(&group)) {
    Fragment fragment = raster_fragment(state);
    fragment.depth = stages.run<depth_scale_bias>(depth->value, state.transfer);
    return fragment;
  }
  const Color unrounded = transfer_color(group, state.transfer, stages);
  const Color color = stages.run<final_conversion>(unrounded, state.format());
  return stages.run<pixel_texgen>(color, unrounded, state);
}

// A fragment of a pixel is textured like any other.
// [SGIX_pixel_texture.texturing] [SGIS_pixel_texture.texturing]
// The filtered texel is scaled and biased, then looked up in the texture colour table. Last, the
// texture environment combines it with the fragment's colour. [SGIX_texture_scale_bias.position]
// [SGI_texture_color_table.lookup] [SGI_texture_color_table.scope]
Color texture_fragment(const Fragment& fragment, const DrawState& state, const Stages& stages) {
  if (!state.texture) return fragment.color;
  const Texture& texture = *state.texture;
  const BaseFormat base = texture.base().format.base;

  Color texel = sample(fragment, texture, stages);
  texel =
      stages.run<texture_scale_bias>(texel, texture.post_filter, state.format(), state.readings);
  texel = stages.run<texture_table>(texel, state.texture_table, state.format());
  // Open: [ruling.table-keeps-grey]
  //   first reading:   the table can give a luminance or intensity texel a colour
  //   second reading:  it stays grey, and the table's red result is its luminance or intensity
  if (state.readings.table_keeps_grey && state.texture_table.entries) {
    texel = stages.run<assign_components>(texel, base);
  }
  const Color color = stages.run<apply_environment>(fragment.color, texel, base, state.environment);

  const bool defined =
      reaches_defined_texels(fragment, texture) && is_defined(state.environment.function, base);
  return defined ? color : stages.run<undefined>(color);
}

// The textured colour is clamped before it is tested. [ruling.clamp-after-environment]
void write_fragment(Color color, float depth, int x, int y, const DrawState& state,
                    const Framebuffer& target, const Stages& stages) {
  color =
      state.fragment.clamps_color ? clamp_to_unit(color) : clamp_to_range(color, state.format());
  if (!stages.run<fragment_tests>(color, depth, x, y, state.fragment, target)) return;
  color = stages.run<blend>(color, stored_color(target, x, y), state.fragment.blend);
  stages.run<store>(color, x, y, state.fragment.color_mask, target);
}

}  // namespace pixtex::reference
