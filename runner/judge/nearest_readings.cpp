#include "judge/nearest_readings.h"

#include <cmath>
#include <map>

#include "judge/pixel_check.h"

namespace pixtex::judge {
namespace {

// How far one step's pixels lie from what some readings give. A few wild ones count little, and
// undefined ones not at all.
class StepDistance {
 public:
  StepDistance(Replays& replays, std::size_t step, const driver::Observation& observed)
      : check_(replays, step), actual_(check_.codes_in(observed)) {}

  double under(Combination readings) {
    // Only the readings that bring a divide by q add to what is undefined.
    static const Combination kDividing =
        combination_of({.sgix_divides_by_q = true, .lod_needs_sgix = true, .bits_need_sgis = true});
    const Combination divides = readings & kDividing;
    std::vector<bool>& undefined = undefined_[divides];
    if (undefined.empty()) undefined = check_.undefined(divides);
    const std::vector<Interval> expected = check_.expected(readings, true);
    double sum = 0;
    for (std::size_t i = 0; i < actual_.size(); ++i) {
      const auto distance = undefined[i] ? 0 : expected[i].distance(actual_[i], check_.scale(i));
      if (distance != 0) sum += std::log1p(static_cast<double>(distance));
    }
    return sum;
  }

 private:
  PixelCheck check_;
  std::vector<Code> actual_;
  std::map<Combination, std::vector<bool>> undefined_;
};

}  // namespace

std::vector<Combination> nearest_combinations(Replays& replays,
                                              const driver::Observations& observed,
                                              Combination accepted) {
  // The steps that pass count too, as a reading may spoil one of them.
  std::vector<StepDistance> steps;
  for (std::size_t step = 0; step < observed.steps.size(); ++step) {
    if (checks_pixels(replays.test().steps[step]))
      steps.emplace_back(replays, step, observed.steps[step]);
  }
  const auto distance_under = [&](Combination readings) {
    double sum = 0;
    for (StepDistance& step : steps) sum += step.under(readings);
    return sum;
  };
  const double of_first_readings = distance_under(0);
  std::map<double, Combination> by_distance = {{of_first_readings, 0}};
  find_combinations(
      accepted | ~kAllRulings, [&](Combination c) { return replays.rulings_in_play(c); },
      [&](Combination c) {
        if (c != 0) by_distance.emplace(distance_under(c), c);
        return false;
      });
  std::vector<Combination> nearest;
  for (const auto& [distance, combination] : by_distance) {
    nearest.push_back(combination);
    if (nearest.size() == 2 || distance == of_first_readings) break;
  }
  return nearest;
}

}  // namespace pixtex::judge
