// The texture environment and the per-fragment operations.
#include "faults/catalog.h"
#include "faults/stage_edits.h"

namespace pixtex::faults {
namespace {

variants::Alteration environment_with(BaseFormat wrong) {
  return instead_of(&Stages::apply_environment, [=](Color fragment, Color texel, BaseFormat,
                                                    const TextureEnvironment& environment) {
    return apply_environment(fragment, texel, wrong, environment);
  });
}

}  // namespace

void add_core_fragments(Catalog& add) {
  // The environment.
  add.pixels("environment.rectangles-untextured",
             "pixel rectangles were textured only while pixel texturing is enabled",
             {is_textured, is_rectangle, texgen_is_off},
             [](Job& job) { job.state.texture.reset(); });
  add.pixels("environment.bitmaps-untextured", "bitmaps were not textured",
             {is_textured, is_bitmap}, [](Job& job) { job.state.texture.reset(); });
  add.pixels("environment.raster-q-ignored",
             "the raster position's coordinates were not divided by q",
             {is_textured, texgen_is_off,
              [](const Job& job) { return job.state.raster.coordinates[3] != 1; }},
             [](Job& job) { job.state.raster.coordinates[3] = 1; });
  add.pixels("environment.rgb-replaces-alpha", "REPLACE with an RGB texture set alpha to 1",
             {has_function<TextureFunction::kReplace>, has_base<BaseFormat::kRgb>},
             environment_with(BaseFormat::kRgba));
  add.pixels("environment.alpha-texture-is-black", "an ALPHA texture supplied black as its colour",
             {has_base<BaseFormat::kAlpha>}, environment_with(BaseFormat::kRgba));
  add.pixels("environment.blend-intensity-alpha", "BLEND modulated alpha with an INTENSITY texture",
             {has_function<TextureFunction::kBlend>, has_base<BaseFormat::kIntensity>},
             environment_with(BaseFormat::kRgba));
  add.pixels("environment.decal-ignores-alpha", "DECAL ignored the texture's alpha",
             {has_function<TextureFunction::kDecal>, has_base<BaseFormat::kRgba>},
             environment_with(BaseFormat::kRgb));
  add.pixels("environment.floats-clamped",
             "the texture environment clamped to [0, 1] on a float framebuffer",
             {is_textured, on_floats}, after(&Stages::apply_environment, clamped));
  add.pixels("environment.eight-bit-fragments",
             "the fragment's colour had 8 bits in the texture environment of a deeper framebuffer",
             {is_textured, on_deep_color, on_fixed_point},
             before(&Stages::apply_environment, to_eight_bits));

  // The per-fragment operations.
  add.pixels("fragment.blend-clamps-floats", "blending clamped to [0, 1] on a float framebuffer",
             {is_blended, on_floats}, after(&Stages::blend, clamped));
  add.pixels("fragment.missing-alpha-is-zero",
             "blending took 0 for the alpha that an rgb565 framebuffer lacks",
             {is_blended, on_rgb565},
             instead_of(&Stages::blend, [](Color source, Color destination, const Blend& state) {
               return blend(source, combine(destination, all(0)), state);
             }));
  add.pixels("fragment.copy-skips-tests", "CopyPixels skipped the alpha and depth tests", {is_copy},
             [](Job& job) {
               job.state.fragment.alpha_test.enabled = job.state.fragment.depth_test.enabled =
                   false;
             });
  add.pixels("fragment.nan-stored-as-zero", "a NaN were stored as 0 in a float framebuffer",
             {is_rectangle, on_floats},
             before(&Stages::store, per_component([](float x) { return std::isnan(x) ? 0 : x; })));
}

}  // namespace pixtex::faults
