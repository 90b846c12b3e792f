#include "variants/undefined.h"

#include <algorithm>
#include <limits>
#include <memory>
#include <utility>

namespace pixtex::variants {
namespace {

using namespace reference;

// Whether the fragment in hand has met something that makes its colour undefined.
using Taint = std::shared_ptr<bool>;

// GL does not say what becomes of a NaN that is clamped, filtered or used as an index.
void watch_nans(Job& job, const Taint& taint) {
  const auto watch = [&](auto& stage, bool is_active) {
    if (!is_active) return;
    stage = [taint, inner = stage](Color color, const auto&... rest) {
      for (const float component : color.components) *taint = *taint || std::isnan(component);
      return inner(color, rest...);
    };
  };
  const auto by_value = [](const ColorTable& table) {
    return table.entries && table.index_mode == IndexMode::kArithmetic;
  };
  Stages& stages = job.stages;
  const DrawState& state = job.state;
  const bool is_fixed = !state.format().is_float;
  const bool may_mix = state.texture && (state.texture->sampler.mag_filter == Filter::kLinear ||
                                         state.texture->sampler.min_filter == Filter::kLinear);
  watch(stages.color_maps, state.transfer.map_color);
  watch(stages.color_table, by_value(state.transfer.color_table));
  watch(stages.post_convolution_table, by_value(state.transfer.post_convolution_table));
  watch(stages.post_matrix_table, by_value(state.transfer.post_matrix_table));
  watch(stages.final_conversion, is_fixed);
  watch(stages.texture_scale_bias,
        state.texture && (is_fixed || may_mix || !state.texture->post_filter.is_identity()));
  watch(stages.texture_table, by_value(state.texture_table));
}

// A lookup reaches a component of the border colour that lies beyond the texture's range if another
// value there would change it. [core.border-color]
void watch_border(Job& job, const Taint& taint) {
  const std::optional<Texture>& texture = job.state.texture;
  if (!texture || texture->base().format.resolution.is_float) return;
  Sampler other = texture->sampler;
  for (float& component : other.border_color.components) {
    if (component != clamp_to_unit(component)) component = 0.5;
  }
  if (other.border_color == texture->sampler.border_color) return;
  job.stages.filter_level = [=, inner = job.stages.filter_level](
                                const TexelImage& level, const TextureCoordinates& coordinates,
                                Filter filter, const Sampler& sampler) {
    const Color texel = inner(level, coordinates, filter, sampler);
    *taint = *taint || texel != inner(level, coordinates, filter, other);
    return texel;
  };
}

}  // namespace

bool is_overlapping_copy(const Job& job) {
  if (job.operation != Operation::kCopyPixels) return false;
  const auto& region = std::get<FramebufferRegion>(*job.source);
  const Rect source = intersection(region.rect, region.framebuffer->bounds());
  const auto overlaps = [](float raster, float zoom, int groups, int first, int size) {
    const double end = raster + static_cast<double>(zoom) * groups;
    const auto [low, high] = std::minmax<double>({raster, end});
    return std::max<double>(std::ceil(low - 0.5), first) <
           std::min<double>(std::ceil(high - 0.5), first + size);
  };
  const DrawState& state = job.state;
  return overlaps(state.raster.x, state.zoom[0], region.rect.width, source.x, source.width) &&
         overlaps(state.raster.y, state.zoom[1], region.rect.height, source.y, source.height);
}

void push_undefined(Job& job, Side side, Freedoms freedoms) {
  constexpr float kInfinity = std::numeric_limits<float>::infinity();
  const Color extreme = all(side == Side::kLow ? -kInfinity : kInfinity);
  Stages& stages = job.stages;
  stages.undefined = [=](Color) { return extreme; };
  if (job.operation >= Operation::kReadPixels) return;

  // [core.copy-overlap]
  if (freedoms.undefined_overlap && is_overlapping_copy(job)) {
    stages.depth_scale_bias = [=](const auto&...) { return clamp_to_unit(extreme[kRed]); };
    stages.stencil_map = [=](const auto&...) { return side == Side::kLow ? 0U : ~0U; };
    stages.blend = [=](const auto&...) { return extreme; };
    job.state.fragment.alpha_test = {};  // An undefined alpha may pass.
    return;
  }

  const auto taint = std::make_shared<bool>(false);
  // Blending could make the same of both extremes.
  stages.undefined = [=](Color) {
    *taint = true;
    return extreme;
  };
  watch_nans(job, taint);
  if (freedoms.undefined_border_beyond_range) watch_border(job, taint);
  stages.fragment_tests = [=, inner = stages.fragment_tests, store = stages.store](
                              Color color, float depth, int x, int y, const FragmentState& state,
                              const Framebuffer& target) {
    if (inner(color, depth, x, y, state, target)) return true;
    // Another undefined alpha may pass.
    if (std::exchange(*taint, false) && state.alpha_test.enabled &&
        passes_scissor_test(x, y, state.scissor))
      store(extreme, x, y, state.color_mask, target);
    return false;
  };
  stages.blend = [=, inner = stages.blend](const auto&... arguments) {
    return std::exchange(*taint, false) ? extreme : inner(arguments...);
  };
}

}  // namespace pixtex::variants
