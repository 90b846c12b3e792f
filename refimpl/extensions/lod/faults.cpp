// SGIX_pixel_texture_lod, and the lambda of zero that pixel texturing has without it.
#include "faults/call.h"
#include "faults/catalog.h"
#include "faults/stage_edits.h"

namespace pixtex::faults {
namespace {

void use_zero_lambda(Job& job) { job.state.texgen.lambda_source = LambdaSource::kZero; }

void edit_lambda(Job& job, const std::function<float(float)>& edit) {
  edit_fragment(job, [edit](Fragment& f, Color) { f.lambda = edit(f.lambda); });
}

bool has_lod_clamps(const Job& job) {
  const Sampler& sampler = job.state.texture->sampler;
  return sampler.min_lod != Sampler{}.min_lod || sampler.max_lod != Sampler{}.max_lod;
}

void drop_lod_clamps(Job& job) {
  job.state.texture->sampler.min_lod = Sampler{}.min_lod;
  job.state.texture->sampler.max_lod = Sampler{}.max_lod;
}

int base_level_of(const Job& job) {
  return context()
      .state.texture.bound[job.state.texture->base().dimensions - 1]
      ->parameters.base_level;
}

}  // namespace

void add_lod_faults(Catalog& add) {
  // Where lambda comes from.
  add.pixels("lod.ignored", "lambda stayed 0 with ALPHA as its source", {lambda_is_alpha},
             use_zero_lambda);
  add.pixels("lod.not-on-copy", "CopyPixels did not take lambda from alpha",
             {lambda_is_alpha, is_copy}, use_zero_lambda);
  add.pixels("lod.not-under-sgis",
             "lambda from alpha needed PIXEL_TEX_GEN_SGIX in CopyPixels, but not in DrawPixels",
             {lambda_is_alpha, by_sgis, is_copy}, use_zero_lambda);
  add.pixels("lod.not-in-3d", "3D textures did not take lambda from alpha",
             {lambda_is_alpha, has_dimensions<3>}, use_zero_lambda);
  add.pixels("lod.not-in-1d", "1D textures did not take lambda from alpha",
             {lambda_is_alpha, has_dimensions<1>}, use_zero_lambda);
  add.pixels("lod.scaled-by-levels", "alpha were multiplied by the number of the last level",
             {lambda_is_alpha, has_mipmaps}, [](Job& job) {
               edit_lambda(job, [last = static_cast<float>(job.state.texture->levels.size() - 1)](
                                    float lambda) { return lambda * last; });
             });
  add.pixels("lod.clamped", "lambda from alpha were clamped to [0, 1]",
             {lambda_is_alpha, on_floats}, [](Job& job) {
               edit_lambda(job, [](float lambda) { return std::clamp(lambda, -1.0F, 1.0F); });
             });
  add.pixels("lod.absolute", "alpha of either sign minified", {lambda_is_alpha, on_floats},
             [](Job& job) { edit_lambda(job, [](float lambda) { return std::abs(lambda); }); });
  add.pixels("lod.four-fraction-bits", "lambda from alpha kept only four bits of its fraction",
             {lambda_is_alpha}, [](Job& job) {
               edit_lambda(job, [](float lambda) { return std::floor(lambda * 16) / 16; });
             });
  add.pixels("lod.by-bit-pattern", "lambda were alpha's bit pattern in bit-pattern mode",
             {lambda_is_alpha, by_bits, on_floats}, [](Job& job) {
               edit_fragment(job, [&](Fragment& f, Color group) {
                 const ColorFormat& format = job.state.format();
                 f.lambda = decode(bit_pattern(group, kAlpha, format), format.bits[kAlpha], false);
               });
             });
  add.pixels("lod.from-fragment-alpha", "lambda followed the alpha source to the raster colour",
             {lambda_is_alpha, takes_raster_color},
             with(edit_fragment, [](Fragment& f, Color) { f.lambda = f.color[kAlpha]; }));
  add.pixels("lod.before-transfer", "lambda were alpha from before the pixel transfer",
             {lambda_is_alpha, has_transfer_scale_bias}, [](Job& job) {
               edit_lambda(job, [early = watch_input(job.stages.transfer_scale_bias)](float) {
                 return (*early)[kAlpha];
               });
             });
  add.pixels(
      "lod.zoom-adds", "the pixel zoom shifted lambda from alpha", {lambda_is_alpha, is_zoomed},
      [](Job& job) {
        const float factor = std::max(std::abs(job.state.zoom[0]), std::abs(job.state.zoom[1]));
        edit_lambda(job, [shift = std::logb(factor)](float lambda) { return lambda - shift; });
      });

  // What else changes.
  add.pixels("lod.still-divides", "alpha were q as well as lambda",
             {lambda_is_alpha, by_sgis, by_value},
             with(edit_fragment, [](Fragment& f, Color group) {
               for (int axis = 0; axis < 3; ++axis) f.coordinates[axis] /= group[kAlpha];
             }));
  add.pixels(
      "lod.4d-keeps-q", "alpha were still q of a 4D texture while it is lambda",
      {lambda_is_alpha, has_dimensions<4>},
      with(edit_fragment, [](Fragment& f, Color group) { f.coordinates[3] = group[kAlpha]; }));
  add.pixels("lod.fragment-alpha-is-one", "the fragment's alpha became 1 along with q",
             {lambda_is_alpha},
             with(edit_fragment, [](Fragment& f, Color) { f.color[kAlpha] = 1; }));
  add.pixels(
      "lod.reaches-geometry", "triangles took lambda from their alpha",
      {is_triangle, texgen_is_on, is_textured,
       [](const Job& job) { return job.state.texgen.lambda_source == LambdaSource::kAlpha; }},
      instead_of(&Stages::select_levels, [](Fragment f, const Texture& texture) {
        f.lambda = f.color[kAlpha];
        return select_levels(f, texture);
      }));
  add.pixels(
      "lod.while-disabled", "lambda came from alpha while pixel texturing is disabled",
      {is_rectangle, texgen_is_off, is_textured,
       [](const Job& job) { return job.state.texgen.lambda_source == LambdaSource::kAlpha; }},
      with(edit_fragment, [](Fragment& f, Color group) { f.lambda = group[kAlpha]; }));

  // The levels that it selects.
  add.pixels("lod.no-clamps", "MIN_LOD and MAX_LOD did not apply to lambda from alpha",
             {lambda_is_alpha, has_lod_clamps}, drop_lod_clamps);
  add.pixels("lod.zero-not-clamped",
             "MIN_LOD applied to a lambda of zero in DrawPixels, but not in CopyPixels",
             {lambda_is_zero, has_lod_clamps, is_copy}, drop_lod_clamps);
  add.pixels("lod.counts-from-level-zero",
             "lambda from alpha counted from level 0, not from the base level",
             {lambda_is_alpha, [](const Job& job) { return base_level_of(job) > 0; }},
             [](Job& job) {
               edit_lambda(job, [base = static_cast<float>(base_level_of(job))](float lambda) {
                 return lambda - base;
               });
             });
  add.pixels("lod.levels-not-mixed", "lambda from alpha always picked the nearest level",
             {lambda_is_alpha, has_mipmaps},
             [](Job& job) { job.state.texture->sampler.mipmap_filter = MipmapFilter::kNearest; });
  add.pixels("lod.nearest-level-floored", "the nearest level were found by rounding lambda down",
             {lambda_is_alpha, has_mipmaps,
              [](const Job& job) {
                return job.state.texture->sampler.mipmap_filter == MipmapFilter::kNearest;
              }},
             [](Job& job) {
               edit_lambda(job, [](float lambda) {
                 return lambda > 0.5F ? std::floor(lambda) + 0.25F : lambda;
               });
             });
  add.pixels("lod.no-magnification", "lambda from alpha always used the minification filter",
             {lambda_is_alpha}, [](Job& job) {
               job.state.texture->sampler.mag_filter = job.state.texture->sampler.min_filter;
             });
  add.pixels("lod.zero-minifies", "a lambda of zero used the minification filter", {lambda_is_zero},
             [](Job& job) {
               job.state.texture->sampler.mag_filter = job.state.texture->sampler.min_filter;
             });
  add.pixels("lod.from-neighbours", "lambda came from the difference between neighbouring pixels",
             {lambda_is_zero, has_mipmaps}, [](Job& job) {
               const int size = job.state.texture->base().inner_size(0);
               edit_fragment(job, [size, previous = 0.0](Fragment& f, Color) mutable {
                 const double step =
                     std::abs(f.coordinates[0] - std::exchange(previous, f.coordinates[0]));
                 f.lambda = static_cast<float>(std::logb(step * size));
               });
             });

  // Its state.
  constexpr GLenum kLambda = GL_PIXEL_TEX_GEN_LAMBDA_SOURCE_SGIX;
  add.state(
      "lod-state.default-alpha", "the source of lambda started as ALPHA",
      {{kSetParameter},
       {kGetParameter},
       {"glEnable", GL_PIXEL_TEXTURE_SGIS},
       {"glEnable", GL_PIXEL_TEX_GEN_SGIX}},
      start_with([](Context& gl) { gl.state.extensions.lambda_source = LambdaSource::kAlpha; }));
  add.state("lod-state.zero-refused", "ZERO were refused as the source of lambda",
            {{kSetParameter, kLambda}},
            [](Call& call) { call.value() == GL_ZERO ? reject_call(call) : call.run(); });
  add.state("lod-state.bad-value-resets", "a bad value reset the source of lambda",
            {{kSetParameter, kLambda}}, when_refused([](Context& gl) {
              gl.state.extensions.lambda_source = LambdaSource::kZero;
            }));
  add.state("lod-state.query-gives-flag", "the source of lambda were reported as 0 or 1",
            {{kGetParameter, kLambda}}, [](Call& call) {
              call.run();
              if (call.value() == GL_ALPHA) call.answer(0, 1);
            });
  add.state("lod-state.no-float-forms", "only the integer forms could set the source of lambda",
            {{"glPixelTexGenParameterf", kLambda}}, reject_call);
  add.state("lod-state.not-restored", "PopAttrib did not restore the source of lambda",
            {{"glPopAttrib"}}, not_restored(&LodState::lambda_source));
}

}  // namespace pixtex::faults
