#include "judge/replays.h"

#include <algorithm>
#include <span>

#include "driver/bundled.h"
#include "driver/executor.h"
#include "judge/readings.h"
#include "variants/alternatives.h"
#include "variants/close_calls.h"
#include "variants/lookups.h"
#include "variants/rounding.h"
#include "variants/undefined.h"

namespace pixtex::judge {
namespace {

using variants::Job;
using variants::Operation;
using variants::Side;
using variants::Sides;

driver::Observations replay(const cases::Test& test, Combination readings,
                            const variants::Alteration& alter) {
  driver::BundledDriver reference(
      {.make_pipeline = [&] { return variants::make_altered_pipeline(alter); },
       .readings = readings_of(readings)});
  return driver::execute(reference, test);
}

model::Readings readings_that_bear_on(const Job& job) {
  const model::DrawState& state = job.state;
  if (!state.texture) return {};
  const bool has_texgen = job.textures_pixel_groups();
  const bool has_lambda = has_texgen && reference::lambda_comes_from_alpha(state);
  const bool by_bits = has_texgen && reference::uses_bit_patterns(state);
  const bool by_sgix = has_texgen && state.texgen.extension == model::PixelTexture::kSgix;
  const model::BaseFormat base = state.texture->base().format.base;
  const bool is_grey =
      has_color(base) && base != model::BaseFormat::kRgb && base != model::BaseFormat::kRgba;
  return {.sgix_divides_by_q = by_sgix,
          .lambda_sign_literal = has_lambda,
          .crossover_half = has_lambda,
          .scale_bias_extended_range =
              !state.texture->post_filter.is_identity() && state.format().is_float,
          .keeps_precision = has_texgen && !by_bits,
          .lod_needs_sgix = has_lambda && !by_sgix,
          .bits_need_sgis = by_bits && by_sgix,
          .zero_lambda_unclamped = has_texgen && !has_lambda && state.texture->sampler.min_lod > 0,
          .table_keeps_grey = is_grey && state.texture_table.entries};
}

// An author who states a result keeps the data away from thresholds. Generated data is not kept so.
bool leaves_results_to_reference(const cases::Test& test) {
  return std::any_of(test.steps.begin(), test.steps.end(), [](const cases::Step& step) {
    if (const auto* check = std::get_if<cases::ImageCheck>(&step.action))
      return std::holds_alternative<cases::FromReference>(check->expected);
    const auto& returns = std::get<cases::Call>(step.action).returns;
    return returns && returns->is_pixel_data && returns->is_from_reference();
  });
}

// To which side texels are rounded as they are loaded.
enum class Texels : std::uint8_t {
  // A negative scale turns texels round, so each side of theirs meets each of the results'.
  kAllOneWay,
  // In a generated test, the rounding of a texel's alpha may matter apart from that of its colour.
  kWithResults,
  // Behind a texture colour table, a higher texel may give a lower result.
  kAgainstResults,
};

// Takes every imprecision to one of its ends.
struct Push {
  Sides results;
  Texels texels;
  int lambda_sample;
  bool has_close_calls;
  bool rounds_fragments;
  variants::Freedoms freedoms;

  [[nodiscard]] Sides of_texels() const {
    if (texels != Texels::kAllOneWay)
      return texels == Texels::kWithResults ? results : opposite(results);
    const Side side = results.alpha == results.color ? Side::kLow : Side::kHigh;
    return {side, side};
  }

  // A table's entries are pushed where they are loaded, or else its results are. A call may be
  // close on one side of a table's rounding alone, so each side meets both extremes.
  void operator()(Job& job) const {
    const bool pushes_entries = texels != Texels::kAllOneWay || !has_close_calls;
    const Side extreme = (texels == Texels::kWithResults ? opposite(results) : results).color;
    const auto close_calls =
        has_close_calls ? push_close_calls(job, extreme, freedoms) : variants::CloseCalls();
    // A negative scale after a table would take the texels against its entries.
    const bool loads_texels = job.operation == Operation::kLoadTexels;
    if (!pushes_entries || (has_close_calls && loads_texels))
      push_table_results(job, loads_texels ? of_texels() : results, freedoms);
    if (pushes_entries || job.operation != Operation::kLoadTable)
      push_texel_rounding(job, of_texels(), freedoms);
    if (rounds_fragments) push_fragment_rounding(job, results, freedoms);
    push_lookups(job, results, lambda_sample, freedoms, close_calls);
  }
};

}  // namespace

Replays::Replays(const cases::Test& test, int gl_version)
    : Replays(
          test,
          [&test](Combination readings, const variants::Alteration& alter) {
            return replay(test, readings, alter);
          },
          gl_version) {}

Replays::Replays(const cases::Test& test, Player play, int gl_version)
    : test_(test),
      play_(std::move(play)),
      freedoms_(gl_version),
      is_generated_(leaves_results_to_reference(test)) {}

bool Replays::is_costly() const {
  constexpr std::size_t kManyPixels = std::size_t{1} << 14;
  std::size_t pixels = static_cast<std::size_t>(test_.framebuffer.width) * test_.framebuffer.height;
  for (const cases::Step& step : test_.steps) {
    const auto* call = std::get_if<cases::Call>(&step.action);
    if (call == nullptr) continue;
    for (const cases::Argument& argument : call->arguments) {
      const auto* input = std::get_if<cases::Input>(&argument);
      if (input != nullptr && input->bytes) pixels += input->bytes->size() / sizeof(model::Color);
    }
  }
  return pixels > kManyPixels || is_generated();
}

Combination Replays::rulings_in_play(Combination readings) {
  plain(readings);
  return in_play_[readings];
}

const driver::Observations& Replays::plain(Combination readings) {
  if (!plain_.contains(readings)) {
    plain_[readings] = play_(readings, [&](const Job& job) {
      in_play_[readings] |= combination_of(readings_that_bear_on(job));
      unpacks_signed_integers_ = unpacks_signed_integers_ || unpacks_signed_integers(job);
      has_texture_table_ = has_texture_table_ || job.state.texture_table.entries;
      lambda_samples_ = std::max(lambda_samples_, lambda_samples(job, freedoms_));
      const auto* region = std::get_if<model::FramebufferRegion>(job.source);
      if (region != nullptr && job.operation != Operation::kReadPixels &&
          std::ranges::count(copied_, region->rect) == 0)
        copied_.push_back(region->rect);
    });
  }
  return plain_[readings];
}

const std::vector<driver::Observations>& Replays::undefined_extremes(Combination readings) {
  auto& extremes = undefined_[readings];
  if (!extremes.empty()) return extremes;
  for (const Side side : {Side::kLow, Side::kHigh}) {
    extremes.push_back(play_(readings, [&](Job& job) { push_undefined(job, side, freedoms_); }));
  }
  return extremes;
}

std::vector<variants::Alteration> Replays::imprecisions() const {
  const bool has_texture = lambda_samples_ > 0;
  const bool has_close_calls = is_generated();
  const bool has_uncertain_entries = has_close_calls && freedoms_.either_neighbour;
  // A tolerance is derived with the rounding of the fragment in it, but not with that of a draw
  // which a generated test then copies.
  const bool rounds_fragments =
      std::ranges::count(test_.tolerance.ulp, 0U) > 0 || has_uncertain_entries;
  if (!has_texture && !rounds_fragments && !has_close_calls && !freedoms_.either_neighbour)
    return {};

  std::vector<Sides> all_sides = {{Side::kLow, Side::kLow}, {Side::kHigh, Side::kHigh}};
  if (has_texture || freedoms_.either_neighbour)
    all_sides.insert(all_sides.end(), {{Side::kLow, Side::kHigh}, {Side::kHigh, Side::kLow}});
  std::vector<Texels> pairings = {Texels::kAllOneWay};
  if (has_uncertain_entries) pairings.push_back(Texels::kWithResults);
  if (has_uncertain_entries && has_texture_table_) pairings.push_back(Texels::kAgainstResults);

  std::vector<variants::Alteration> all;
  for (const Texels texels : pairings) {
    for (int sample = 0; sample < std::max(lambda_samples_, 1); ++sample) {
      for (const Sides sides : all_sides)
        all.emplace_back(Push{sides, texels, sample, has_close_calls, rounds_fragments, freedoms_});
    }
  }
  return all;
}

Focus Replays::least_focus() {
  plain(0);
  return {test_.framebuffer, copied_};
}

void Replays::visit_legal_extremes(
    Combination readings, const std::function<bool(const driver::Observations&)>& is_enough,
    const std::function<Focus()>& focus) {
  if (is_enough(plain(readings))) return;
  std::deque<driver::Observations>& played = legal_[readings];
  std::size_t next = 0;
  const auto is_enough_with = [&](const variants::Alteration& alter) {
    if (focus) {
      return is_enough(play_(readings, [&, wanted = focus()](Job& job) {
        wanted.narrow(job);
        alter(job);
      }));
    }
    if (next == played.size()) played.push_back(play_(readings, alter));
    return is_enough(played[next++]);
  };
  const std::vector<variants::Alteration> pushes = imprecisions();
  const auto first_pushes = std::span(pushes).first(std::min(pushes.size(), kUsualExtremes));
  for (const variants::Alteration& push : first_pushes) {
    if (is_enough_with(push)) return;
  }
  const auto alternative = [&](Job& job) { take_alternatives(job, freedoms_); };
  if (!alternative_.contains(readings)) alternative_[readings] = play_(readings, alternative);
  const driver::Observations& otherwise = alternative_[readings];
  if (is_enough(otherwise)) return;
  // Another rule may give another coordinate, and a lookup may be imprecise there too.
  const bool alternative_shows = unpacks_signed_integers_ || otherwise != plain(readings);
  for (std::size_t i = 0; i < pushes.size(); ++i) {
    if (i >= first_pushes.size() && is_enough_with(pushes[i])) return;
    const auto both = [&](Job& job) {
      alternative(job);
      pushes[i](job);
    };
    if (alternative_shows && is_enough_with(both)) return;
  }
}

const std::vector<driver::Observations>& Replays::packing_extremes(Combination readings) {
  auto& extremes = packing_[readings];
  if (!extremes.empty()) return extremes;
  for (const Side side : {Side::kLow, Side::kHigh}) {
    extremes.push_back(play_(readings, [&](Job& job) { push_packing(job, side, freedoms_); }));
  }
  return extremes;
}

}  // namespace pixtex::judge
