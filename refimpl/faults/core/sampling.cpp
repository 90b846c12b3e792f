// Wraps, filters and texel formats, with the fourth dimension.
#include "faults/catalog.h"
#include "faults/stage_edits.h"
#include "reference/wrap.h"

namespace pixtex::faults {
namespace {

// Each level is filtered as if this axis had no half-texel offset.
variants::Alteration without_half_texel(int axis) {
  return with(edit_lookup, [=](TextureCoordinates& at, const TexelImage& level, Filter filter) {
    if (filter == Filter::kLinear) at[axis] += 0.5 / level.inner_size(axis);
  });
}

variants::Alteration nearest_along(int axis) {
  return [=](Job& job) {
    edit_lookup(job, [=](TextureCoordinates& at, const TexelImage& level, Filter) {
      const int size = level.inner_size(axis);
      at[axis] =
          (nearest_texel(at[axis], size, job.state.texture->sampler.wrap[axis]) + 0.5) / size;
    });
  };
}

bool has_odd_width(const Job& job) {
  return is_textured(job) &&
         !std::has_single_bit(static_cast<unsigned>(job.state.texture->base().inner_size(0)));
}

bool clamps_to_border(const Job& job) {
  if (!may_filter<Filter::kLinear>(job)) return false;
  const auto& wrap = job.state.texture->sampler.wrap;
  return std::count(wrap.begin(), wrap.end(), Wrap::kClamp) > 0;
}

}  // namespace

void add_core_sampling(Catalog& add) {
  // Filters.
  constexpr Condition kIsLinear = may_filter<Filter::kLinear>;
  add.pixels("sampling.no-half-texel-s", "linear filtering lacked the half-texel offset along s",
             {kIsLinear}, without_half_texel(0));
  add.pixels("sampling.no-half-texel-r", "linear filtering lacked the half-texel offset along r",
             {kIsLinear, has_dimensions<3, 4>}, without_half_texel(2));
  add.pixels("sampling.no-half-texel-q", "linear filtering lacked the half-texel offset along q",
             {kIsLinear, has_dimensions<4>}, without_half_texel(3));
  add.pixels("sampling.r-not-filtered", "a 3D texture were not filtered between its slices",
             {kIsLinear, has_dimensions<3>}, nearest_along(2));
  add.pixels("sampling.q-not-filtered", "a 4D texture were not filtered between its volumes",
             {kIsLinear, has_dimensions<4>}, nearest_along(3));
  add.pixels("sampling.floats-not-filtered", "float textures were never filtered linearly",
             {kIsLinear, has_float_texels}, [](Job& job) {
               job.state.texture->sampler.mag_filter = job.state.texture->sampler.min_filter =
                   Filter::kNearest;
             });
  add.pixels("sampling.four-bit-weights", "filter weights had only four bits", {kIsLinear},
             with(edit_lookup, [](TextureCoordinates& at, const TexelImage& level, Filter) {
               for (int axis = 0; axis < level.dimensions; ++axis) {
                 const double steps = 16.0 * level.inner_size(axis);
                 at[axis] = std::floor(at[axis] * steps) / steps;
               }
             }));
  add.pixels("sampling.nearest-rounds",
             "the nearest texel were found by rounding, not by taking the floor",
             {may_filter<Filter::kNearest>},
             with(edit_lookup, [](TextureCoordinates& at, const TexelImage& level, Filter filter) {
               for (int axis = 0; filter == Filter::kNearest && axis < level.dimensions; ++axis)
                 at[axis] += 0.5 / level.inner_size(axis);
             }));
  add.pixels("sampling.level-weights-swapped",
             "two mipmap levels were mixed with each other's weights", {has_mipmaps},
             instead_of(&Stages::mix_levels, [](Color first, Color second, float weight) {
               return interpolate(second, first, weight);
             }));

  // Wraps.
  add.pixels(
      "sampling.r-wraps-as-t", "r took the wrap mode of t", {has_dimensions<3, 4>},
      [](Job& job) { job.state.texture->sampler.wrap[2] = job.state.texture->sampler.wrap[1]; });
  add.pixels(
      "sampling.q-wraps-as-r", "q took the wrap mode of r", {has_dimensions<4>},
      [](Job& job) { job.state.texture->sampler.wrap[3] = job.state.texture->sampler.wrap[2]; });
  add.pixels("sampling.clamp-is-edge", "CLAMP were CLAMP_TO_EDGE, and never reached the border",
             {clamps_to_border}, [](Job& job) {
               auto& wrap = job.state.texture->sampler.wrap;
               std::replace(wrap.begin(), wrap.end(), Wrap::kClamp, Wrap::kClampToEdge);
             });
  add.pixels("sampling.black-border", "the border colour were always transparent black",
             {clamps_to_border}, [](Job& job) { job.state.texture->sampler.border_color = {}; });
  add.pixels("sampling.negative-repeat-mirrors", "REPEAT mirrored negative coordinates",
             {is_textured}, [](Job& job) {
               edit_lookup(job, [&](TextureCoordinates& at, const TexelImage&, Filter) {
                 for (int axis = 0; axis < 4; ++axis) {
                   if (job.state.texture->sampler.wrap[axis] == Wrap::kRepeat)
                     at[axis] = std::abs(at[axis]);
                 }
               });
             });
  add.pixels("sampling.pixels-never-repeat", "pixel texturing took REPEAT for CLAMP_TO_EDGE",
             {is_pixel_textured}, [](Job& job) {
               auto& wrap = job.state.texture->sampler.wrap;
               std::replace(wrap.begin(), wrap.end(), Wrap::kRepeat, Wrap::kClampToEdge);
             });

  // Sides that are no power of two.
  add.pixels("sampling.padded-to-power-of-two",
             "coordinates were multiplied by the next power of two, not by the texture's size",
             {has_odd_width},
             with(edit_lookup, [](TextureCoordinates& at, const TexelImage& level, Filter) {
               at[0] *= std::bit_ceil(static_cast<unsigned>(level.inner_size(0))) /
                        (1.0 * level.inner_size(0));
             }));
  add.pixels("sampling.odd-sizes-never-repeat",
             "REPEAT were CLAMP_TO_EDGE along a side that is no power of two", {has_odd_width},
             [](Job& job) { job.state.texture->sampler.wrap[0] = Wrap::kClampToEdge; });

  // Texels.
  add.pixels("sampling.eight-bit-texels",
             "fixed-point textures had 8 bits, though more are reported", {loads_texels},
             instead_of(&Stages::to_texel, [](Color color, const InternalFormat& format) {
               const bool is_deep = !format.resolution.is_float && format.resolution.bits[kRed] > 8;
               return to_texel(is_deep ? to_eight_bits(color) : color, format);
             }));
  add.pixels("sampling.float-texels-clamped",
             "float textures were clamped to [0, 1] as they are defined", {loads_texels},
             before(&Stages::to_texel, clamped));
  add.pixels("sampling.luminance-is-sum", "a luminance texel were the sum of red, green and blue",
             {loads_texels},
             instead_of(&Stages::to_texel, [](Color color, const InternalFormat& format) {
               if (format.base == BaseFormat::kLuminance)
                 color[kRed] += color[kGreen] + color[kBlue];
               return to_texel(color, format);
             }));
}

}  // namespace pixtex::faults
