// Drivers whose pixel texturing is a path of its own, which forgets some state or some input.
#include <map>
#include "faults/catalog.h"
#include "faults/stage_edits.h"

namespace pixtex::faults {
namespace {

void use_group_color(Job& job) {
  job.state.texgen.rgb_source = job.state.texgen.alpha_source = ColorSource::kPixelGroup;
}

// The first copy that was made of each object's base level is used until it is refreshed.
variants::Alteration stale_textures(bool sees_new_images) {
  struct Cached {
    std::shared_ptr<const TexelImage> original;
    std::shared_ptr<const TexelImage> copy;
  };
  return [=, cache = std::map<std::tuple<int, GLuint, int>, Cached>()](Job& job) mutable {
    auto& base = job.state.texture->levels.front();
    const auto& object = context().state.texture.bound[base->dimensions - 1];
    Cached& cached = cache[{object->dimensions, object->name, object->parameters.base_level}];
    const bool is_new = cached.original != base;
    if (!cached.copy || is_new == sees_new_images)
      cached = {base, std::make_shared<TexelImage>(*base)};
    base = cached.copy;
  };
}

}  // namespace

void add_pixel_texture_path_faults(Catalog& add) {
  // Paths that lack the extension.
  add.pixels("pixel-path.not-on-copy", "CopyPixels were not pixel-textured", {has_texgen, is_copy},
             skip_texgen);
  add.pixels("pixel-path.not-when-zoomed", "zoomed rectangles were not pixel-textured",
             {has_texgen, is_zoomed}, skip_texgen);
  add.pixels("pixel-path.not-on-mirrored-copy",
             "copies with a negative zoom were not pixel-textured",
             {has_texgen, is_zoomed, is_mirrored, is_copy}, skip_texgen);
  add.pixels("pixel-path.not-for-indices",
             "colour indices were not pixel-textured after their lookup",
             {has_texgen, has_format<PixelFormat::kColorIndex>}, skip_texgen);
  add.pixels("pixel-path.not-for-565",
             "UNSIGNED_SHORT_5_6_5 pixels went straight to an rgb565 framebuffer",
             {has_texgen, on_rgb565, has_type<PixelType::kUnsignedShort565>}, skip_texgen);
  add.pixels("pixel-path.not-for-packed-words", "pixels packed in 32 bits were not pixel-textured",
             {has_texgen, has_type<PixelType::kUnsignedInt8888, PixelType::kUnsignedInt8888Rev>},
             skip_texgen);
  add.pixels("pixel-path.copy-ignores-sources", "CopyPixels never took the raster colour",
             {has_texgen, is_copy, takes_raster_color}, use_group_color);
  add.pixels("pixel-path.zoom-ignores-sources", "zoomed rectangles never took the raster colour",
             {has_texgen, is_zoomed, takes_raster_color}, use_group_color);
  add.pixels("pixel-path.3d-ignores-sources",
             "a lookup in a 3D texture never took the raster colour",
             {has_texgen, has_dimensions<3>, takes_raster_color}, use_group_color);
  add.pixels("pixel-path.modulate-not-divided",
             "the coordinates were not divided by q in the MODULATE environment",
             {by_value, by_sgis, lambda_is_zero, has_dimensions<1, 2, 3>,
              has_function<TextureFunction::kModulate>},
             with(edit_coordinate_color, [](Color group) { return combine(group, all(1)); }));
  add.pixels("pixel-path.copy-skips-transfer",
             "a pixel-textured copy skipped the pixel transfer's scale and bias",
             {has_texgen, is_copy, has_transfer_scale_bias},
             [](Job& job) { job.state.transfer.scale_bias = {}; });
  add.pixels("pixel-path.skips-color-maps", "pixel texturing switched the colour maps off",
             {has_texgen, [](const Job& job) { return job.state.transfer.map_color; }},
             [](Job& job) { job.state.transfer.map_color = false; });

  // Reading the pixels.
  add.pixels("pixel-path.bgr-order", "BGR pixels gave their coordinates in the order of memory",
             {is_pixel_textured, has_format<PixelFormat::kBgr, PixelFormat::kBgra>},
             with(edit_coordinate_color, [](Color c) {
               return Color{c[kBlue], c[kGreen], c[kRed], c[kAlpha]};
             }));
  add.pixels("pixel-path.luminance-only-s", "a luminance pixel gave s alone",
             {is_pixel_textured, has_format<PixelFormat::kLuminance, PixelFormat::kLuminanceAlpha>},
             with(edit_coordinate_color, [](Color c) {
               return Color{c[kRed], 0, 0, c[kAlpha]};
             }));
  add.pixels("pixel-path.no-swap-bytes", "pixel texturing ignored UNPACK_SWAP_BYTES",
             {has_texgen, is_draw, [](const Job& job) { return image_of(job)->layout.swap_bytes; }},
             with(edit_position, [](ImageLayout& layout, Extent&) { layout.swap_bytes = false; }));
  add.pixels("pixel-path.no-skips",
             "pixel texturing ignored UNPACK_SKIP_PIXELS and UNPACK_SKIP_ROWS",
             {has_texgen, is_draw, [](const Job& job) { return image_of(job)->layout.start > 0; }},
             with(edit_position, [](ImageLayout& layout, Extent&) { layout.start = 0; }));
  add.pixels("pixel-path.span-2048",
             "each span of 2048 pixels of a row took the coordinates of the first",
             {has_texgen, is_draw, is_wider_than<2048>},
             with(edit_position, [](ImageLayout&, Extent& at) { at[0] %= 2048; }));
  add.pixels("pixel-path.copy-cut-at-2048",
             "a pixel-textured copy stopped after 2048 pixels of a row",
             {has_texgen, is_copy, is_wider_than<2048>},
             instead_of(&Stages::zoom,
                        [](int n, auto... rest) { return n < 2048 ? zoom(n, rest...) : Range{}; }));
  add.pixels("pixel-path.tail-untextured",
             "the pixels after the last whole group of 8 in a row were not pixel-textured",
             {is_pixel_textured, is_draw, is_wider_than<8>}, [](Job& job) {
               const int body = size_of(*job.source)[0] / 8 * 8;
               edit_fragment(job, [&job, body, at = watch_position(job)](Fragment& f, Color) {
                 if ((*at)[0] >= body) f.coordinates = raster_fragment(job.state).coordinates;
               });
             });

  // After the lookup.
  add.pixels("pixel-path.always-replace",
             "pixel texturing ignored the texture environment, and always replaced",
             {is_pixel_textured},
             [](Job& job) { job.state.environment.function = TextureFunction::kReplace; });
  add.pixels("pixel-path.no-texture-table", "pixel texturing skipped the texture colour table",
             {has_texgen, has_texture_table}, [](Job& job) { job.state.texture_table = {}; });
  add.pixels("pixel-path.no-blend", "pixel-textured fragments were not blended",
             {has_texgen, is_blended}, [](Job& job) { job.state.fragment.blend.enabled = false; });
  add.pixels(
      "pixel-path.no-color-mask", "pixel-textured fragments ignored the colour mask",
      {has_texgen,
       [](const Job& job) { return job.state.fragment.color_mask != FragmentState{}.color_mask; }},
      [](Job& job) { job.state.fragment.color_mask = FragmentState{}.color_mask; });
  add.pixels("pixel-path.no-scissor", "pixel-textured fragments ignored the scissor box",
             {has_texgen, [](const Job&) { return context().state.enables[GL_SCISSOR_TEST]; }},
             [](Job& job) { job.state.fragment.scissor = context().framebuffer.bounds(); });
  add.pixels("pixel-path.no-stencil-test", "pixel-textured fragments skipped the stencil test",
             {has_texgen, [](const Job& job) { return job.state.fragment.stencil_test.enabled; }},
             [](Job& job) { job.state.fragment.stencil_test.enabled = false; });
  add.pixels(
      "pixel-path.early-alpha-test", "the alpha test saw a pixel's alpha from before texturing",
      {is_pixel_textured, [](const Job& job) { return job.state.fragment.alpha_test.enabled; }},
      [](Job& job) {
        edit_input(job.stages.fragment_tests,
                   [early = watch_input(job.stages.apply_environment)](Color) { return *early; });
      });

  // Stale copies.
  add.pixels("pixel-path.stale-after-sub-image",
             "pixel texturing kept a copy of the texture that a sub-image does not refresh",
             {is_pixel_textured}, stale_textures(true));
  add.pixels("pixel-path.stale-after-image",
             "pixel texturing kept a copy of the texture that a new image does not refresh",
             {is_pixel_textured}, stale_textures(false));
  add.pixels("pixel-path.stale-sampler",
             "pixel texturing kept the filters and wraps of its first draw", {is_pixel_textured},
             [first = std::optional<Sampler>()](Job& job) mutable {
               Sampler& sampler = job.state.texture->sampler;
               if (!first) first = sampler;
               sampler.wrap = first->wrap;
               sampler.mag_filter = first->mag_filter;
             });
}

}  // namespace pixtex::faults
