#include "variants/close_calls.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <utility>

#include "extensions/bits/rules.h"
#include "extensions/index_mode/rules.h"
#include "reference/conversion.h"
#include "variants/lookups.h"
#include "variants/precision.h"

namespace pixtex::variants {
namespace {

using namespace reference;

// A few units in the last place of a binary32, as when a code is converted by a reciprocal.
constexpr float kConversionError = 0x1p-22F;
// Of scale and bias, and then the colour matrix.
constexpr auto kTransferError = static_cast<float>(2 * kRelativeError);

// Set when the pixel in hand has met a close call.
using CloseCall = std::shared_ptr<bool>;

struct RoundingError {
  Color relative = all(kConversionError);
  Color absolute;

  [[nodiscard]] ColorRange around(Color color) const {
    const Color error =
        each_channel([&](Channel c) { return std::abs(color[c]) * relative[c] + absolute[c]; });
    return {color - error, color + error};
  }
};

// The greatest distance between two neighbouring values up to 1.
float step_of(const ColorFormat& format, Channel channel) {
  const int bits = format.bits[channel];
  if (bits == 0) return 0;
  const double step = !format.is_float ? 1 / all_ones(bits) : bits == 16 ? 0x1p-11 : 0;
  return static_cast<float>(std::max(step, kRelativeError));
}

RoundingError error_of_transfer(const Job& job) {
  const TransferState& state = job.state.transfer;
  RoundingError error;
  for (const Channel c : kChannels) {
    const bool adds = state.color_matrix != kIdentityMatrix || state.scale_bias.bias[c] != 0 ||
                      state.post_matrix.bias[c] != 0;
    const bool scales = state.scale_bias.scale[c] != 1 || state.post_matrix.scale[c] != 1;
    if (adds || scales) error.relative[c] = kTransferError;
    if (adds) error.absolute[c] = kTransferError;
  }
  return error;
}

// Where a table may have stored either neighbour of an entry, the group is uncertain by a step.
RoundingError after_table(RoundingError error, const ColorTable& table, const TransferState& state,
                          Freedoms freedoms) {
  if (!freedoms.either_neighbour || !table.entries) return error;
  const ColorFormat& resolution = table.entries->format.resolution;
  const float step = std::max(step_of(resolution, kRed), step_of(resolution, kAlpha));
  for (const Channel c : kChannels) {
    if (!replaces(table, c) && state.color_matrix == kIdentityMatrix) continue;
    const float gain = std::max(std::abs(state.post_matrix.scale[c]), 1.0F);
    error.absolute[c] = std::max(error.absolute[c], gain * step);
  }
  return error;
}

bool mixes_texels(const Sampler& sampler) {
  return sampler.mag_filter == Filter::kLinear || sampler.min_filter == Filter::kLinear;
}

// A driver may cut each result to the resolution of the texture, or to the framebuffer's if that is
// coarser and no less than 8 bits.
float texel_step(const DrawState& state, Channel c) {
  return std::max(step_of(state.texture->base().format.resolution, c),
                  std::min(step_of(state.format(), c), 1 / 255.0F));
}

// Each filtered axis rounds once, and so do the mix of levels and scale and bias.
RoundingError error_of_texel(const DrawState& state) {
  const Texture& texture = *state.texture;
  const int roundings = (mixes_texels(texture.sampler) ? texture.base().dimensions : 0) +
                        (texture.sampler.mipmap_filter == MipmapFilter::kLinear ? 1 : 0) +
                        (texture.post_filter.is_identity() ? 0 : 1);
  return {.absolute = each_channel([&](Channel c) {
            const float gain = std::max(std::abs(texture.post_filter.scale[c]), 1.0F);
            return static_cast<float>(roundings) * gain * texel_step(state, c);
          })};
}

// The environment rounds once more, and the test rounds both of its sides.
float error_of_alpha(const Job& job) {
  const DrawState& state = job.state;
  const float error = 2 * step_of(state.format(), kAlpha) + error_of_transfer(job).absolute[kAlpha];
  return error +
         (state.texture ? error_of_texel(state).absolute[kAlpha] + texel_step(state, kAlpha) : 0);
}

// The first and the last entry that a component could pick. By bit pattern, a value that the
// framebuffer does not hold may become either of its neighbours.
std::pair<std::size_t, std::size_t> entries_in_reach(Color color, Channel c, RoundingError error,
                                                     const ColorTable& table,
                                                     const ColorFormat& format) {
  const bool is_held = error.absolute[c] == 0 && convert(color, format)[c] == color[c];
  if (table.index_mode != IndexMode::kArithmetic && !is_held)
    (format.is_float ? error.relative : error.absolute)[c] +=
        step_of(format, c) / (format.is_float ? 1.0F : 2.0F);
  const auto [low, high] = error.around(color);
  // Patterns start again at each zero.
  const Color between = low[c] < 0 && high[c] >= 0 ? Color{} : color;
  return std::minmax({table_index(low, c, table, format), table_index(between, c, table, format),
                      table_index(high, c, table, format)});
}

// Of the group that leaves the last table.
Color error_of_tables(const Job& job, Freedoms freedoms) {
  const TransferState& state = job.state.transfer;
  RoundingError error;
  for (const ColorTable* table :
       {&state.color_table, &state.post_convolution_table, &state.post_matrix_table})
    error = after_table(error, *table, state, freedoms);
  return error.absolute;
}

void watch_indices(Job& job, const CloseCall& is_close, Freedoms freedoms) {
  const TransferState& transfer = job.state.transfer;
  RoundingError error = error_of_transfer(job);
  Stages& stages = job.stages;
  if (transfer.map_color) {
    stages.color_maps = [=, inner = stages.color_maps](Color color, const TransferState& state) {
      const auto [low, high] = error.around(color);
      if (inner(low, state) != inner(high, state)) *is_close = true;
      return inner(color, state);
    };
  }
  for (const auto& [stage, its_table] :
       {std::pair{&stages.color_table, &transfer.color_table},
        {&stages.post_convolution_table, &transfer.post_convolution_table},
        {&stages.post_matrix_table, &transfer.post_matrix_table}}) {
    *stage = [=, inner = *stage](Color color, const ColorTable& table, const ColorFormat& format) {
      for (const Channel c : kChannels) {
        if (!replaces(table, c)) continue;
        const auto [first, last] = entries_in_reach(color, c, error, table, format);
        if (first != last) *is_close = true;
      }
      return inner(color, table, format);
    };
    error = after_table(error, *its_table, transfer, freedoms);
  }
}

// What the freedom of texel positions already covers is no close call.
void watch_coordinates(Job& job, const CloseCall& is_close, RoundingError error) {
  job.stages.pixel_texgen = [=, inner = job.stages.pixel_texgen](Color color, Color unrounded,
                                                                 const DrawState& state) {
    const auto [low, high] = error.around(unrounded);
    const auto coordinates_of = [&](Color group) {
      return inner(convert(group, state.format()), group, state).coordinates;
    };
    const TextureCoordinates least = coordinates_of(combine(low, high));
    const TextureCoordinates most = coordinates_of(combine(high, low));
    const TexelImage& base = state.texture->base();
    const bool is_exact = uses_bit_patterns(state);
    for (int axis = 0; axis < base.dimensions; ++axis) {
      const double from = least[static_cast<std::size_t>(axis)] * base.inner_size(axis);
      const double to = most[static_cast<std::size_t>(axis)] * base.inner_size(axis);
      const bool crosses_edge = std::floor(from) != std::floor(to);
      const bool is_far = std::abs(to - from) > kTexelPositionError / 2;
      if (is_far ? crosses_edge || mixes_texels(state.texture->sampler) : crosses_edge && is_exact)
        *is_close = true;
    }
    return inner(color, unrounded, state);
  };
}

std::function<void(Color, ColorRange&)> texture_entries_in_reach(const DrawState& state,
                                                                 Freedoms freedoms) {
  const Color step = after_table({}, state.texture_table, {}, freedoms).absolute;
  return [&state, step, error = error_of_texel(state)](Color texel, ColorRange& entries) {
    const ColorTable& table = state.texture_table;
    for (const Channel c : kChannels) {
      if (!replaces(table, c)) continue;
      const auto [first, last] = entries_in_reach(texel, c, error, table, state.format());
      for (std::size_t i = first; i <= last; ++i) {
        entries.include(c, table.entries->texels[i][c] - step[c]);
        entries.include(c, table.entries->texels[i][c] + step[c]);
      }
    }
  };
}

// A texel that came of a close call is kept as a NaN, so that whatever reads it is one too.
void follow_doubtful_texels(Job& job, Side side, const CloseCall& is_close) {
  Stages& stages = job.stages;
  if (job.operation == Operation::kReadTexels) {
    stages.pack_color = [=, inner = stages.pack_color](Color texel, const auto&... rest) {
      inner(each_channel([&](Channel c) {
              return !std::isnan(texel[c]) ? texel[c] : side == Side::kLow ? 0.0F : 1.0F;
            }),
            rest...);
    };
  }
  stages.to_texel = [=, inner = stages.to_texel](const auto&... given) {
    return std::exchange(*is_close, false) ? all(std::numeric_limits<float>::quiet_NaN())
                                           : inner(given...);
  };
  stages.filter_level = [=, inner = stages.filter_level](const auto&... given) {
    const Color texel = inner(given...);
    *is_close = *is_close || std::isnan(texel[kRed]);
    return texel;
  };
}

void push_results(Job& job, Side side, const CloseCall& is_close) {
  constexpr float kFar = std::numeric_limits<float>::infinity();
  const Color extreme = all(side == Side::kLow ? -kFar : kFar);
  Stages& stages = job.stages;
  stages.finish_read = [=, inner = stages.finish_read](Color color, const auto&... rest) {
    return inner(std::exchange(*is_close, false) ? clamp_to_unit(extreme) : color, rest...);
  };
  // The alpha goes to its extreme too, so that the depth and stencil buffers show both outcomes.
  stages.fragment_tests = [=, error = error_of_alpha(job), inner = stages.fragment_tests,
                           store = stages.store](Color color, float depth, int x, int y,
                                                 const FragmentState& state,
                                                 const Framebuffer& target) {
    const AlphaTest& test = state.alpha_test;
    const bool is_near = test.enabled && std::abs(color[kAlpha] - test.reference) <= error;
    if (!std::exchange(*is_close, false) && !is_near)
      return inner(color, depth, x, y, state, target);
    inner(clamp_to_unit(extreme), depth, x, y, state, target);
    store(extreme, x, y, state.color_mask, target);
    return false;
  };
}

bool has_thresholds(const Job& job) {
  const TransferState& transfer = job.state.transfer;
  return job.state.texture || job.state.fragment.alpha_test.enabled || transfer.map_color ||
         transfer.color_table.entries || transfer.post_convolution_table.entries ||
         transfer.post_matrix_table.entries;
}

}  // namespace

CloseCalls push_close_calls(Job& job, Side side, Freedoms freedoms) {
  CloseCalls calls{std::make_shared<bool>(false)};
  follow_doubtful_texels(job, side, calls.is_close);
  if (!has_thresholds(job)) return calls;
  watch_indices(job, calls.is_close, freedoms);
  if (job.state.texture) {
    // The group is at one end of its range, and has to reach the other.
    calls.table_error = all(2) * error_of_tables(job, freedoms);
    // By value, a lookup covers all that the tables' rounding can reach.
    const bool by_bits = job.textures_pixel_groups() && uses_bit_patterns(job.state);
    RoundingError error = error_of_transfer(job);
    if (by_bits) error.absolute = error.absolute + calls.table_error;
    if (job.textures_pixel_groups()) watch_coordinates(job, calls.is_close, error);
    calls.include_entries = texture_entries_in_reach(job.state, freedoms);
  }
  push_results(job, side, calls.is_close);
  return calls;
}

void push_table_results(Job& job, Sides sides, Freedoms freedoms) {
  const Color error = error_of_tables(job, freedoms);
  if (error == Color{}) return;
  job.stages.post_matrix_table = [=, inner = job.stages.post_matrix_table](const auto&... given) {
    const Color group = inner(given...);
    return ColorRange(group - error, group + error).at(sides);
  };
}

}  // namespace pixtex::variants
