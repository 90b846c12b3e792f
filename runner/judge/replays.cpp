#include "judge/replays.h"

#include "driver/bundled.h"
#include "driver/executor.h"
#include "judge/readings.h"
#include "variants/extremes.h"

namespace pixtex::judge {
namespace {

using variants::Job;
using variants::LambdaShift;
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
  const bool has_texgen =
      job.source != nullptr && state.texgen.extension != model::PixelTexture::kOff;
  const bool has_lambda = has_texgen && state.texgen.lambda_source == model::LambdaSource::kAlpha;
  return {.sgix_divides_by_q = has_texgen && state.texgen.extension == model::PixelTexture::kSgix,
          .lambda_sign_literal = has_lambda,
          .crossover_half = has_lambda,
          .scale_bias_extended_range =
              !state.texture->post_filter.is_identity() && state.format().is_float,
          .keeps_precision =
              has_texgen && state.texgen.coordinate_source == model::CoordinateSource::kValue};
}

}  // namespace

Replays::Replays(const cases::Test& test)
    : Replays(test, [&test](Combination readings, const variants::Alteration& alter) {
        return replay(test, readings, alter);
      }) {}

Combination Replays::rulings_in_play(Combination readings) {
  plain(readings);
  return in_play_[readings];
}

const driver::Observations& Replays::plain(Combination readings) {
  if (!plain_.contains(readings)) {
    plain_[readings] = play_(readings, [&](const Job& job) {
      in_play_[readings] |= combination_of(readings_that_bear_on(job));
      has_texture_ = has_texture_ || job.state.texture;
      has_imprecise_lambda_ = has_imprecise_lambda_ || has_imprecise_lambda(job);
    });
  }
  return plain_[readings];
}

const std::vector<driver::Observations>& Replays::undefined_extremes(Combination readings) {
  auto& extremes = undefined_[readings];
  if (!extremes.empty()) return extremes;
  for (const Side side : {Side::kLow, Side::kHigh}) {
    extremes.push_back(play_(readings, [&](Job& job) {
      push_undefined_colors(job, {side, side});
    }));
  }
  return extremes;
}

const std::vector<driver::Observations>& Replays::legal_extremes(Combination readings) {
  auto& extremes = legal_[readings];
  if (!extremes.empty()) return extremes;
  extremes = {plain(readings), play_(readings, variants::quiet_signalling_nans)};
  if (!has_texture_) return extremes;
  // A quieted NaN is another coordinate by bit pattern, and a lookup may be imprecise there too.
  const bool quieting_shows = extremes[0] != extremes[1];
  for (const LambdaShift shift : {LambdaShift::kDown, LambdaShift::kUp, LambdaShift::kBreakpoint}) {
    for (const Side color : {Side::kLow, Side::kHigh}) {
      for (const Side alpha : {Side::kLow, Side::kHigh}) {
        const auto push = [&](Job& job) {
          shift_lambda(job, shift);
          push_texture_lookups(job, Sides{color, alpha});
        };
        extremes.push_back(play_(readings, push));
        if (!quieting_shows) continue;
        extremes.push_back(play_(readings, [&](Job& job) {
          variants::quiet_signalling_nans(job);
          push(job);
        }));
      }
    }
    if (!has_imprecise_lambda_) break;
  }
  return extremes;
}

}  // namespace pixtex::judge
