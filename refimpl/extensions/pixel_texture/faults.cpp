// What SGIX_pixel_texture and SGIS_pixel_texture make of a pixel group, and what they leave alone.
#include "faults/catalog.h"
#include "faults/stage_edits.h"
#include "gl/resolve.h"
#include "reference/order.h"

namespace pixtex::faults {
namespace {

// The coordinates come from the colour that entered an earlier stage.
template <typename Stage>
void take_coordinates_before(Job& job, Stage& stage) {
  edit_coordinate_color(
      job, [&job, seen = watch_input(stage)](Color) { return convert(*seen, job.state.format()); });
}

// For fragments that do not pass through pixel texgen.
void look_up_by_fragment_color(Job& job) {
  const auto color = std::make_shared<Color>();
  job.stages.select_levels = [color](const Fragment& fragment, const Texture& texture) {
    *color = fragment.color;
    return select_levels(fragment, texture);
  };
  edit_lookup(job, [color](TextureCoordinates& at, const TexelImage&, Filter) {
    for (const Channel c : kChannels) at[c] = (*color)[c];
  });
}

// For commands that make no fragments.
void texture_after_transfer(Job& job) {
  const DrawState state = gl::draw_state(context());
  if (state.texgen.extension == PixelTexture::kOff) return;
  edit_output(job.stages.post_matrix_table, [state, plain = Stages{}](Color color) {
    return texture_fragment(pixel_texgen(convert(color, state.format()), color, state), state,
                            plain);
  });
}

bool context_has_texgen(const Job& /*job*/) {
  const gl::Enables& enables = context().state.enables;
  return enables[GL_PIXEL_TEX_GEN_SGIX] || enables[GL_PIXEL_TEXTURE_SGIS];
}

}  // namespace

void add_pixel_texture_faults(Catalog& add) {
  // The coordinates.
  add.pixels("pixel-texture.ignored", "enabling pixel texturing did nothing", {has_texgen},
             skip_texgen);
  add.pixels("pixel-texture.s-r-swapped", "blue became s, and red became r", {is_pixel_textured},
             with(edit_fragment,
                  [](Fragment& f, Color) { std::swap(f.coordinates[0], f.coordinates[2]); }));
  add.pixels("pixel-texture.r-from-raster", "r still came from the raster position",
             {is_pixel_textured, has_dimensions<3, 4>}, [](Job& job) {
               edit_fragment(job, [&](Fragment& f, Color) {
                 f.coordinates[2] = job.state.raster.coordinates[2];
               });
             });
  add.pixels("pixel-texture.before-transfer",
             "the coordinates were taken before the pixel transfer's scale and bias",
             {is_pixel_textured, has_transfer_scale_bias},
             [](Job& job) { take_coordinates_before(job, job.stages.transfer_scale_bias); });
  add.pixels("pixel-texture.before-color-matrix",
             "the coordinates were taken before the colour matrix",
             {is_pixel_textured, has_color_matrix},
             [](Job& job) { take_coordinates_before(job, job.stages.color_matrix); });
  add.pixels(
      "pixel-texture.before-last-table",
      "the coordinates were taken before the post-matrix colour table",
      {is_pixel_textured,
       [](const Job& job) { return job.state.transfer.post_matrix_table.entries != nullptr; }},
      [](Job& job) { take_coordinates_before(job, job.stages.post_matrix_table); });
  add.pixels("pixel-texture.from-fragment-color",
             "the coordinates came from the raster colour wherever the fragment's colour does",
             {is_pixel_textured, takes_raster_color}, [](Job& job) {
               edit_coordinate_color(
                   job, [&](Color group) { return pixel_texgen(group, group, job.state).color; });
             });
  add.pixels("pixel-texture.eight-bit-coordinates",
             "colours were cut to 8 bits before they became coordinates", {by_value, on_deep_color},
             with(edit_coordinate_color,
                  per_component([](float x) { return std::nearbyint(x * 255) / 255; })));
  add.pixels("pixel-texture.half-coordinates",
             "32-bit colours were cut to half floats before they became coordinates",
             {by_value, on_rgba32f},
             with(edit_coordinate_color, [](Color group) { return convert(group, kHalves); }));
  add.pixels("pixel-texture.clamped-coordinates",
             "float colours were clamped to [0, 1] before they became coordinates",
             {by_value, on_floats}, with(edit_coordinate_color, clamped));
  add.pixels(
      "pixel-texture.ends-at-texel-centres",
      "colours 0 and 1 were moved to the first and last texel centres, as in a colour lookup table",
      {is_pixel_textured},
      with(edit_lookup, [](TextureCoordinates& at, const TexelImage& level, Filter) {
        for (int axis = 0; axis < level.dimensions; ++axis) {
          at[axis] = (at[axis] * (level.inner_size(axis) - 1) + 0.5) / level.inner_size(axis);
        }
      }));
  add.pixels(
      "pixel-texture.texture-matrix", "the texture matrix applied to the coordinates of pixels",
      {by_value, [](const Job&) { return context().matrices.texture.back() != kIdentityMatrix; }},
      with(edit_coordinate_color,
           [](Color group) { return color_matrix(group, context().matrices.texture.back()); }));

  // The divide by q.
  add.pixels("pixel-texture.no-divide", "PIXEL_TEXTURE_SGIS did not divide by q",
             {by_value, by_sgis}, [](Job& job) {
               job.state.texgen.extension = PixelTexture::kSgix;
               job.state.readings.sgix_divides_by_q = false;
             });
  add.pixels(
      "pixel-texture.r-not-divided", "s and t were divided by q, but r was not",
      {by_value, by_sgis, has_dimensions<3>},
      with(edit_fragment, [](Fragment& f, Color group) { f.coordinates[2] = group[kBlue]; }));
  add.pixels("pixel-texture.4d-divided", "s, t and r were divided by q for a 4D texture too",
             {is_pixel_textured, by_sgis, has_dimensions<4>},
             with(edit_fragment, [](Fragment& f, Color) {
               for (int axis = 0; axis < 3; ++axis) f.coordinates[axis] /= f.coordinates[3];
             }));
  add.pixels("pixel-texture.4d-q-is-one", "alpha did not reach q of a 4D texture",
             {is_pixel_textured, has_dimensions<4>},
             with(edit_fragment, [](Fragment& f, Color) { f.coordinates[3] = 1; }));
  add.pixels(
      "pixel-texture.divided-by-raster-q",
      "the coordinates of pixels were also divided by the raster position's q",
      {is_pixel_textured, [](const Job& job) { return job.state.raster.coordinates[3] != 1; }},
      [](Job& job) {
        edit_fragment(job, [&](Fragment& f, Color) {
          for (int axis = 0; axis < 3; ++axis)
            f.coordinates[axis] /= job.state.raster.coordinates[3];
        });
      });

  // The fragment's colour and depth.
  add.pixels("pixel-texture.modes-swapped", "the modes RGB and ALPHA were exchanged",
             {has_texgen, by_sgix, takes_raster_color}, [](Job& job) {
               std::swap(job.state.texgen.rgb_source, job.state.texgen.alpha_source);
             });
  add.pixels(
      "pixel-texture.modes-inverted",
      "the mode named the components that come from the pixel, not those from the raster colour",
      {has_texgen, by_sgix}, [](Job& job) {
        for (ColorSource* source : {&job.state.texgen.rgb_source, &job.state.texgen.alpha_source}) {
          *source = *source == ColorSource::kPixelGroup ? ColorSource::kRasterPosition
                                                        : ColorSource::kPixelGroup;
        }
      });
  add.pixels("pixel-texture.alpha-follows-rgb", "the RGB source chose the fragment's alpha too",
             {has_texgen, by_sgis, takes_raster_color},
             [](Job& job) { job.state.texgen.alpha_source = job.state.texgen.rgb_source; });
  add.pixels("pixel-texture.needs-texture",
             "the raster colour were used only while a texture is enabled",
             {has_texgen, takes_raster_color, is_untextured}, skip_texgen);
  add.pixels("pixel-texture.sources-while-disabled",
             "the colour sources applied while pixel texturing is disabled",
             {is_rectangle, texgen_is_off, takes_raster_color}, [](Job& job) {
               DrawState enabled = job.state;
               enabled.texgen.extension = PixelTexture::kSgis;
               edit_fragment(job, [enabled](Fragment& f, Color group) {
                 f.color = pixel_texgen(group, group, enabled).color;
               });
             });
  add.pixels("pixel-texture.current-color", "the current colour stood in for the raster colour",
             {has_texgen, takes_raster_color},
             [](Job& job) { job.state.raster.color = context().state.current.color; });
  add.pixels("pixel-texture.stale-raster-color",
             "the raster colour of the first draw were kept for later ones",
             {has_texgen, takes_raster_color}, [first = std::optional<Color>()](Job& job) mutable {
               if (!first) first = job.state.raster.color;
               job.state.raster.color = *first;
             });
  add.pixels("pixel-texture.depth-lost",
             "pixel-textured fragments had a depth of 0, not the raster position's",
             {has_texgen, [](const Job& job) { return job.state.fragment.depth_test.enabled; }},
             with(edit_fragment, [](Fragment& f, Color) { f.depth = 0; }));

  // What should be left alone.
  add.pixels("pixel-texture.reaches-bitmaps", "the colour of a bitmap became its coordinates",
             {is_bitmap, texgen_is_on, is_textured}, look_up_by_fragment_color);
  add.pixels("pixel-texture.reaches-triangles", "the colours of triangles became their coordinates",
             {is_triangle, texgen_is_on, is_textured}, look_up_by_fragment_color);
  add.pixels("pixel-texture.reaches-points", "the colour of a point became its coordinates",
             {is_point, texgen_is_on, is_textured}, look_up_by_fragment_color);
  add.pixels("pixel-texture.reaches-depth",
             "the raster colour of a depth rectangle became its coordinates",
             {is_pixel_textured, has_format<PixelFormat::kDepthComponent>},
             look_up_by_fragment_color);
  add.pixels("pixel-texture.reaches-read", "ReadPixels were pixel-textured",
             {is_read, context_has_texgen}, texture_after_transfer);
  add.pixels(
      "pixel-texture.reaches-tex-image", "texture images were pixel-textured as they are defined",
      {loads_texels, context_has_texgen, [](const Job& job) { return image_of(job) != nullptr; }},
      texture_after_transfer);
  add.pixels(
      "pixel-texture.reaches-copy-tex", "copies into a texture were pixel-textured",
      {loads_texels, context_has_texgen, [](const Job& job) { return image_of(job) == nullptr; }},
      texture_after_transfer);
}

}  // namespace pixtex::faults
