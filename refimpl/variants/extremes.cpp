#include "variants/extremes.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "variants/precision.h"

namespace pixtex::variants {
namespace {

using namespace reference;

constexpr float kInfinity = std::numeric_limits<float>::infinity();

struct Interval {
  Color low;
  Color high;

  explicit Interval(Color color = {}) : low(color), high(color) {}
  Interval(Color a, Color b) : Interval(a) { include(b); }

  // A NaN gives way to any number.
  void include(Color color) {
    for (const Channel c : kChannels) {
      if (std::isnan(color[c])) continue;
      if (!(low[c] <= color[c])) low[c] = color[c];
      if (!(high[c] >= color[c])) high[c] = color[c];
    }
  }

  [[nodiscard]] Color at(Sides sides) const {
    return combine(sides.color == Side::kLow ? low : high, sides.alpha == Side::kLow ? low : high);
  }
};

bool has_nan(Color color) {
  return std::any_of(color.components.begin(), color.components.end(),
                     [](float x) { return std::isnan(x); });
}

bool textures_pixel_groups(const Job& job) {
  return job.source != nullptr && job.state.texgen.extension != PixelTexture::kOff;
}

// A filter is linear between texel centres, so its extremes lie at those or at the ends.
std::vector<double> coordinates_to_try(double coordinate, int size) {
  const double error = std::abs(coordinate) * kRelativeError + kTexelPositionError / size;
  if (!std::isfinite(error)) return {coordinate};
  std::vector<double> tries = {coordinate - error, coordinate + error};
  const double first = std::ceil((coordinate - error) * size - 0.5) + 0.5;
  for (int i = 0; i < size && (first + i) / size <= coordinate + error; ++i)
    tries.push_back((first + i) / size);
  return tries;
}

template <typename FilterAt>
void include_lookups(Interval& interval, const TexelImage& level, TextureCoordinates coordinates,
                     const FilterAt& filter_at, int axis = 0) {
  if (axis == level.dimensions) return interval.include(filter_at(coordinates));
  for (const double coordinate : coordinates_to_try(coordinates[axis], level.inner_size(axis))) {
    coordinates[axis] = coordinate;
    include_lookups(interval, level, coordinates, filter_at, axis + 1);
  }
}

// What a stage can make of the texels in an interval, if each of its components is monotonic.
template <auto kStage, typename... State>
Interval interval_after(Is<kStage> /*is*/, const Stage<kStage>& stage, const Interval& in,
                        const State&... state) {
  return {stage(in.low, state...), stage(in.high, state...)};
}

// A table need not be monotonic, so every entry between those of the two ends counts.
Interval interval_after(Is<texture_table> /*is*/, const Stage<texture_table>& stage,
                        const Interval& in, const ColorTable& table, const ColorFormat& format) {
  Interval out(stage(in.low, table, format), stage(in.high, table, format));
  if (!table.entries) return out;
  const BaseFormat base = table.entries->format.base;
  for (const Channel c : kChannels) {
    if (!(c == kAlpha ? has_alpha(base) : has_color(base))) continue;
    const auto [first, last] = std::minmax(
        {table_index(in.low, c, table, format), table_index(in.high, c, table, format)});
    for (std::size_t i = first + 1; i < last; ++i) {
      Color reached = out.low;
      reached[c] = table.entries->texels[i][c];
      out.include(reached);
    }
  }
  return out;
}

}  // namespace

void push_undefined_colors(Job& job, Sides sides) {
  const Color extreme = Interval(all(-kInfinity), all(kInfinity)).at(sides);
  Stages& stages = job.stages;
  stages.undefined = [=](Color) { return extreme; };
  if (job.operation >= Operation::kReadPixels) return;

  // GL does not say what becomes of a NaN that is clamped, filtered or used as an index.
  const auto met_nan = std::make_shared<bool>(false);
  const auto watch = [&](auto& stage, bool is_active) {
    if (!is_active) return;
    stage = [met_nan, inner = stage](Color color, const auto&... rest) {
      *met_nan = *met_nan || has_nan(color);
      return inner(color, rest...);
    };
  };
  const auto by_value = [](const ColorTable& table) {
    return table.entries && table.index_mode == IndexMode::kArithmetic;
  };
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

  stages.fragment_tests = [met_nan, inner = stages.fragment_tests](const auto&... arguments) {
    const bool passed = inner(arguments...);
    if (!passed) *met_nan = false;
    return passed;
  };
  stages.blend = [=, inner = stages.blend](const auto&... arguments) {
    return std::exchange(*met_nan, false) ? extreme : inner(arguments...);
  };
}

void push_texture_lookups(Job& job, Sides sides) {
  // The intervals of the last two levels that were filtered. The stages pass one colour along, so
  // these travel beside it as far as the environment.
  struct Lookup {
    Interval previous;
    Interval current;
  };
  const auto lookup = std::make_shared<Lookup>();
  const bool by_bits = textures_pixel_groups(job) &&
                       job.state.texgen.coordinate_source == CoordinateSource::kBitPattern;

  job.stages.filter_level = [=, inner = job.stages.filter_level](
                                const TexelImage& level, const TextureCoordinates& coordinates,
                                Filter filter, const Sampler& sampler) {
    const auto filter_at = [&](const TextureCoordinates& at) {
      return inner(level, at, filter, sampler);
    };
    const Color texel = filter_at(coordinates);
    lookup->previous = std::exchange(lookup->current, Interval(texel));
    // Reaching each texel is the whole promise of SGIX_pixel_texture_bits.
    if (!by_bits || filter != Filter::kNearest)
      include_lookups(lookup->current, level, coordinates, filter_at);
    return texel;
  };
  job.stages.mix_levels = [=, inner = job.stages.mix_levels](Color first, Color second,
                                                             float weight) {
    auto& [previous, current] = *lookup;
    current = {inner(previous.low, current.low, weight),
               inner(previous.high, current.high, weight)};
    return inner(first, second, weight);
  };
  job.stages.for_each<ActsOn::kTexel>([=](auto is, std::string_view, auto& stage) {
    stage = [=, inner = stage](Color, const auto&... state) {
      lookup->current = interval_after(is, inner, lookup->current, state...);
      return lookup->current.at(sides);
    };
  });
}

bool has_imprecise_lambda(const Job& job) {
  const auto& texture = job.state.texture;
  if (!texture) return false;
  const bool is_computed =
      job.operation == Operation::kTriangle ||
      (textures_pixel_groups(job) && job.state.texgen.lambda_source == LambdaSource::kAlpha);
  return is_computed &&
         (texture->levels.size() > 1 || texture->sampler.min_filter != texture->sampler.mag_filter);
}

void shift_lambda(Job& job, LambdaShift shift) {
  if (!has_imprecise_lambda(job)) return;
  job.stages.select_levels = [=, inner = job.stages.select_levels](Fragment fragment,
                                                                   const Texture& texture) {
    constexpr auto kError = static_cast<float>(kLambdaError);
    float& lambda = fragment.lambda;
    const float breakpoint = std::round(2 * lambda) / 2;
    if (shift != LambdaShift::kBreakpoint) {
      lambda += shift == LambdaShift::kUp ? kError : -kError;
    } else if (std::abs(breakpoint - lambda) < kError) {
      lambda = std::nextafter(breakpoint, kInfinity);
    }
    return inner(fragment, texture);
  };
}

void quiet_signalling_nans(Job& job) {
  // On its way in from memory, and again on its way in from the framebuffer.
  const auto quiet = [](Color color) {
    constexpr std::uint32_t kQuietBit = 1U << 22;
    return each_channel([&](Channel c) {
      return std::isnan(color[c])
                 ? std::bit_cast<float>(std::bit_cast<std::uint32_t>(color[c]) | kQuietBit)
                 : color[c];
    });
  };
  for (auto* stage : {&job.stages.transfer_scale_bias, &job.stages.table_scale_bias}) {
    *stage = [=, inner = *stage](Color color, const ScaleBias& state) {
      return inner(quiet(color), state);
    };
  }
}

}  // namespace pixtex::variants
