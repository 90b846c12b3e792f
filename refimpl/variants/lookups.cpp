#include "variants/lookups.h"

#include <algorithm>
#include <limits>
#include <memory>
#include <numbers>
#include <type_traits>
#include <utility>
#include <vector>

#include "model/portable_math.h"
#include "variants/precision.h"
#include "variants/rounding.h"

namespace pixtex::variants {
namespace {

using namespace reference;

// How far below and above the reference's value a driver's may lie.
struct Error {
  double below = 0;
  double above = 0;

  void include(double difference) {
    if (!std::isfinite(difference)) return;
    below = std::max(below, -difference);
    above = std::max(above, difference);
  }
};

// What is known of the fragment in hand. The stages pass one colour along, so this travels beside
// it as far as the environment.
struct Lookup {
  std::array<Error, 4> coordinates;
  Error lambda;
  ColorRange previous_level;
  ColorRange texel;
  bool is_unbounded = false;  // `texel` may not hold all that a driver could find
};

bool takes_lambda_from_alpha(const Job& job) {
  return job.textures_pixel_groups() && lambda_comes_from_alpha(job.state);
}

// False where lambda is zero by definition, or decides nothing.
bool has_imprecise_lambda(const Job& job) {
  const Texture& texture = *job.state.texture;
  return (job.operation == Operation::kTriangle || takes_lambda_from_alpha(job)) &&
         (texture.levels.size() > 1 || texture.sampler.min_filter != texture.sampler.mag_filter);
}

// GL lets a driver estimate a polygon's scale factor. [core.geometry-lambda]
Error scale_factor_error(const Triangle& triangle, const TexelImage& base, Freedoms freedoms) {
  double least = 0;
  double greatest = 0;
  double along_x = 0;
  double along_y = 0;
  for (int axis = 0; axis < base.dimensions; ++axis) {
    const double per_x = std::abs(triangle.coordinates[axis].per_x) * base.inner_size(axis);
    const double per_y = std::abs(triangle.coordinates[axis].per_y) * base.inner_size(axis);
    least = std::max({least, per_x, per_y});
    greatest += std::max(per_x, per_y);
    along_x += per_x;
    along_y += per_y;
  }
  if (freedoms.elliptical_scale_factor) {
    greatest = std::max(greatest, std::numbers::sqrt2 * std::max(along_x, along_y));
  }
  Error error;
  for (const double rho : {least, greatest}) error.include(portable_log2(rho) - triangle.lambda);
  return error;
}

// The coordinates and lambda move with the rounding of the colour that they are made from.
void follow_group_rounding(Job& job, const std::shared_ptr<Lookup>& lookup, Color table_error,
                           Freedoms freedoms) {
  job.stages.pixel_texgen = [=, &job, inner = job.stages.pixel_texgen](Color group, Color unrounded,
                                                                       const DrawState& state) {
    const Fragment fragment = inner(group, unrounded, state);
    *lookup = Lookup();
    ColorRange colors = coordinate_colors(unrounded, job, freedoms);
    if (table_error != Color{}) {
      colors.include(coordinate_colors(unrounded - table_error, job, freedoms).low);
      colors.include(coordinate_colors(unrounded + table_error, job, freedoms).high);
    }
    if (colors.low == colors.high) return fragment;
    // Alpha may divide the others, so the ends are where it goes the other way.
    for (const Sides sides : {Sides{Side::kLow, Side::kHigh}, Sides{Side::kHigh, Side::kLow}}) {
      const Fragment other = inner(colors.at(sides), colors.at(sides), state);
      lookup->is_unbounded = lookup->is_unbounded || !other.has_defined_lookup;
      lookup->lambda.include(other.lambda - fragment.lambda);
      for (const Channel c : kChannels) {
        lookup->coordinates[c].include(other.coordinates[c] - fragment.coordinates[c]);
      }
    }
    return fragment;
  };
}

// The two ends of its range; then just above each multiple of 1/2 within it, where the filter or
// the pair of levels changes.
float sample_lambda(float lambda, Error error, int sample) {
  const double low = lambda - error.below - kLambdaError;
  const double high = lambda + error.above + kLambdaError;
  if (sample == 0) return static_cast<float>(low);
  const double breakpoint = (std::ceil(2 * low) + sample - 2) / 2;
  if (sample == 1 || !(breakpoint < high)) return static_cast<float>(high);
  return std::nextafter(static_cast<float>(breakpoint), std::numeric_limits<float>::infinity());
}

// A filter is linear between texel centres, so its extremes lie at those or at the ends. A range of
// very many texels, as after a divide by a small q, is thinned out.
std::vector<double> coordinates_to_try(double coordinate, Lookup& lookup, const TexelImage& level,
                                       int axis) {
  const Error error = lookup.coordinates[axis];
  constexpr std::array<double, 4> kMostCentres = {4096, 64, 16, 8};
  const int size = level.inner_size(axis);
  const double imprecision = std::abs(coordinate) * kRelativeError + kTexelPositionError / size;
  if (!std::isfinite(imprecision)) return {coordinate};
  const double low = coordinate - error.below - imprecision;
  const double high = coordinate + error.above + imprecision;
  std::vector<double> tries = {low, high};
  const double first = std::ceil(low * size - 0.5) + 0.5;
  const double centres = std::min<double>(std::floor(high * size - first) + 1, size);
  const double stride = std::ceil(centres / kMostCentres[level.dimensions - 1]);
  lookup.is_unbounded = lookup.is_unbounded || stride > 1;
  for (int i = 0; i * stride < centres; ++i) tries.push_back((first + i * stride) / size);
  return tries;
}

template <typename FilterAt>
void include_texels(Lookup& lookup, const TexelImage& level, TextureCoordinates coordinates,
                    const FilterAt& filter_at, int axis = 0) {
  if (axis == level.dimensions) return lookup.texel.include(filter_at(coordinates));
  for (const double coordinate : coordinates_to_try(coordinates[axis], lookup, level, axis)) {
    coordinates[axis] = coordinate;
    include_texels(lookup, level, coordinates, filter_at, axis + 1);
  }
}

// What a stage can make of the texels in a range, if each of its components is monotonic.
template <auto kStage, typename... State>
ColorRange range_after(Is<kStage> /*is*/, const Stage<kStage>& stage, const ColorRange& in,
                       const State&... state) {
  return {stage(in.low, state...), stage(in.high, state...)};
}

// A table need not be monotonic, so every entry between those of the two ends counts.
ColorRange range_after(Is<texture_table> /*is*/, const Stage<texture_table>& stage,
                       const ColorRange& in, const ColorTable& table, const ColorFormat& format) {
  ColorRange out(stage(in.low, table, format), stage(in.high, table, format));
  for (const Channel c : kChannels) {
    if (!replaces(table, c)) continue;
    const auto [first, last] = std::minmax(
        {table_index(in.low, c, table, format), table_index(in.high, c, table, format)});
    for (std::size_t i = first + 1; i < last; ++i) out.include(c, table.entries->texels[i][c]);
  }
  return out;
}

// Neither blending nor the alpha test is monotonic in alpha, so the ends of a wide range of it
// bound nothing.
void report_unbounded(Job& job, const std::shared_ptr<Lookup>& lookup, const CloseCalls& calls) {
  constexpr float kWidestAlphaRange = 1.0F / 32;
  const bool heeds_alpha =
      job.state.fragment.alpha_test.enabled || job.state.fragment.blend.enabled;
  job.stages.apply_environment = [=, inner = job.stages.apply_environment](const auto&... given) {
    const float alphas = lookup->texel.high[kAlpha] - lookup->texel.low[kAlpha];
    if (std::exchange(lookup->is_unbounded, false) || (heeds_alpha && alphas > kWidestAlphaRange))
      *calls.is_close = true;
    return inner(given...);
  };
}

}  // namespace

bool replaces(const ColorTable& table, Channel channel) {
  if (!table.entries) return false;
  const BaseFormat base = table.entries->format.base;
  return channel == kAlpha ? has_alpha(base) : has_color(base);
}

int lambda_samples(const Job& job, Freedoms freedoms) {
  if (!job.state.texture) return 0;
  if (!has_imprecise_lambda(job)) return 1;
  double width = 2 * kLambdaError;
  if (job.triangle != nullptr) {
    const Error error = scale_factor_error(*job.triangle, job.state.texture->base(), freedoms);
    width += error.below + error.above;
  } else if (!job.state.format().is_float &&
             (freedoms.either_neighbour || job.state.readings.keeps_precision)) {
    width += 2 / all_ones(job.state.format().bits[kAlpha]);
  }
  return 2 + static_cast<int>(std::ceil(2 * width));
}

void push_lookups(Job& job, Sides sides, int lambda_sample, Freedoms freedoms,
                  const CloseCalls& close_calls) {
  if (!job.state.texture) return;
  const auto lookup = std::make_shared<Lookup>();
  Stages& stages = job.stages;
  if (job.textures_pixel_groups())
    follow_group_rounding(job, lookup, close_calls.table_error, freedoms);
  if (job.triangle != nullptr) {
    lookup->lambda = scale_factor_error(*job.triangle, job.state.texture->base(), freedoms);
  }
  if (has_imprecise_lambda(job)) {
    stages.select_levels = [=, inner = stages.select_levels](Fragment fragment,
                                                             const auto&... state) {
      fragment.lambda = sample_lambda(fragment.lambda, lookup->lambda, lambda_sample);
      if (freedoms.crossover_at_zero && lambda_sample > 0) fragment.has_core_crossover = false;
      return inner(fragment, state...);
    };
  }

  const bool by_bits = job.textures_pixel_groups() && uses_bit_patterns(job.state);
  stages.filter_level = [=, inner = stages.filter_level](const TexelImage& level,
                                                         const TextureCoordinates& coordinates,
                                                         Filter filter, const Sampler& sampler) {
    const auto filter_at = [&](const TextureCoordinates& at) {
      return inner(level, at, filter, sampler);
    };
    const Color texel = filter_at(coordinates);
    lookup->previous_level = std::exchange(lookup->texel, ColorRange(texel));
    // Reaching each texel is the whole promise of SGIX_pixel_texture_bits, so a pattern that is
    // beyond doubt gets no allowance. [ruling.exact-coordinate]
    const auto has_error = [](Error error) { return error.below + error.above > 0; };
    if (!by_bits || filter != Filter::kNearest ||
        std::any_of(lookup->coordinates.begin(), lookup->coordinates.begin() + level.dimensions,
                    has_error)) {
      include_texels(*lookup, level, coordinates, filter_at);
    }
    return texel;
  };
  stages.mix_levels = [=, inner = stages.mix_levels](Color first, Color second, float weight) {
    lookup->texel = {inner(lookup->previous_level.low, lookup->texel.low, weight),
                     inner(lookup->previous_level.high, lookup->texel.high, weight)};
    return inner(first, second, weight);
  };
  stages.for_each<ActsOn::kTexel>([=](auto is, std::string_view, auto& stage) {
    stage = [=, inner = stage](Color, const auto&... state) {
      const ColorRange before = lookup->texel;
      lookup->texel = range_after(is, inner, before, state...);
      if (std::is_same_v<decltype(is), Is<texture_table>> && close_calls.include_entries) {
        for (const Color end : {before.low, before.high})
          close_calls.include_entries(end, lookup->texel);
      }
      return lookup->texel.at(sides);
    };
  });
  // A higher texel may give a lower colour, as under BLEND, and so may a higher fragment.
  const AlphaTest test = job.state.fragment.alpha_test;
  stages.apply_environment = [=, inner = stages.apply_environment](Color fragment, Color texel,
                                                                   const auto&... state) {
    ColorRange results(inner(fragment, texel, state...));
    const Color across = close_calls.table_error;
    const Color other_end = ColorRange(fragment - across, fragment + across).at(opposite(sides));
    for (const Side color : {Side::kLow, Side::kHigh}) {
      for (const Side alpha : {Side::kLow, Side::kHigh}) {
        const Color corner = lookup->texel.at({color, alpha});
        results.include(inner(fragment, corner, state...));
        if (across != Color{}) results.include(inner(other_end, corner, state...));
      }
    }
    // One end is then discarded, and bounds nothing.
    if (close_calls.is_close && test.enabled && results.low[kAlpha] < test.reference &&
        test.reference < results.high[kAlpha])
      *close_calls.is_close = true;
    return results.at(sides);
  };
  if (close_calls.is_close) report_unbounded(job, lookup, close_calls);
}

}  // namespace pixtex::variants
