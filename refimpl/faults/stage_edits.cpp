#include "faults/stage_edits.h"

namespace pixtex::faults {

std::shared_ptr<const Extent> watch_position(Job& job) {
  const auto seen = std::make_shared<Extent>();
  edit_position(job, [seen](ImageLayout&, Extent& at) { *seen = at; });
  return seen;
}

void edit_fragment(Job& job, const std::function<void(Fragment&, Color)>& edit) {
  job.stages.pixel_texgen = [edit](Color group, Color unrounded, const DrawState& state) {
    Fragment fragment = pixel_texgen(group, unrounded, state);
    edit(fragment, group);
    return fragment;
  };
}

void edit_coordinate_color(Job& job, const std::function<Color(Color)>& edit) {
  job.stages.pixel_texgen = [edit](Color group, Color unrounded, const DrawState& state) {
    const Color edited = edit(group);
    Fragment fragment = pixel_texgen(edited, edited, state);
    fragment.color = pixel_texgen(group, unrounded, state).color;
    return fragment;
  };
}

void edit_lookup(Job& job,
                 const std::function<void(TextureCoordinates&, const TexelImage&, Filter)>& edit) {
  job.stages.filter_level = [edit](const TexelImage& level, TextureCoordinates coordinates,
                                   Filter filter, const Sampler& sampler) {
    edit(coordinates, level, filter);
    return filter_level(level, coordinates, filter, sampler);
  };
}

void edit_position(Job& job, const std::function<void(ImageLayout&, Extent&)>& edit) {
  job.stages.unpack = [edit](SourceImage image, Extent at) {
    edit(image.layout, at);
    return unpack(image, at);
  };
}

void edit_texels(Job& job, const std::function<Color(Color)>& edit) {
  for (auto& level : job.state.texture->levels) {
    auto copy = std::make_shared<TexelImage>(*level);
    for (Color& texel : copy->texels) texel = edit(texel);
    level = std::move(copy);
  }
}

void edit_tables(Job& job, const Stage<look_up>& stage) {
  Stages& stages = job.stages;
  for (auto* slot : {&stages.color_table, &stages.post_convolution_table, &stages.post_matrix_table,
                     &stages.texture_table}) {
    *slot = [stage](Color color, const ColorTable& table, const ColorFormat& format) {
      return table.entries ? stage(color, table, format) : color;
    };
  }
}

variants::Alteration index_as(IndexMode mode, std::uint64_t (*index_of)(const Component&)) {
  return [=](Job& job) {
    edit_tables(job, [=](Color color, const ColorTable& table, const ColorFormat& format) {
      if (table.index_mode != mode) return look_up(color, table, format);
      const std::vector<Color>& entries = table.entries->texels;
      // The value that picks the same entry in the other mode.
      const Color picks = each_channel([&](Channel c) {
        const std::uint64_t index =
            index_of({color[c], bit_pattern(color, c, format), format.bits[c], entries.size()});
        return static_cast<float>(index) /
               static_cast<float>(std::max<std::size_t>(entries.size() - 1, 1));
      });
      const Color replaced = look_up(picks, {table.entries}, format);
      const BaseFormat base = table.entries->format.base;
      return combine(has_color(base) ? replaced : color, has_alpha(base) ? replaced : color);
    });
  };
}

void skip_texgen(Job& job) { job.state.texgen.extension = PixelTexture::kOff; }

Color truncated(Color color, const ColorFormat& format) {
  const Color nearest = convert(color, format);
  return each_channel([&](Channel c) {
    const std::uint32_t code = bit_pattern(color, c, format);
    return nearest[c] > color[c] && code > 0 ? decode(code - 1, format.bits[c], false) : nearest[c];
  });
}

}  // namespace pixtex::faults
