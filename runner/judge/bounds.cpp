#include "judge/bounds.h"

#include "judge/call_check.h"
#include "judge/pixel_failure.h"

namespace pixtex::judge {

ImageBounds image_bounds(const cases::Test& test, std::size_t step, bool exact) {
  Replays replays(test);
  const PixelCheck check(replays, step);
  return to_images(test, step, check, exact ? check.exact(0) : check.legal(0));
}

double undefined_fraction(const cases::Test& test, std::size_t step) {
  Replays replays(test);
  const auto& extremes = replays.undefined_extremes(0);
  if (step >= extremes[0].steps.size()) return 0;
  const auto& low = extremes[0].steps[step].image->pixels;
  const auto& high = extremes[1].steps[step].image->pixels;
  std::size_t count = 0;
  for (std::size_t i = 0; i < low.size(); ++i) count += low[i] != high[i] ? 1 : 0;
  return static_cast<double>(count) / static_cast<double>(low.size());
}

cases::Returns return_bounds(const cases::Test& test, std::size_t step, bool exact) {
  const auto& call = std::get<cases::Call>(test.steps[step].action);
  cases::Returns returns = *call.returns;
  Replays replays(test);
  if (leaves_state_to_reference(call))
    return state_bounds(expecting(call, replays.plain(0).steps.at(step)), exact);
  if (!returns.is_pixel_data) return state_bounds(call, exact);
  const PixelCheck check(replays, step);
  const std::vector<Interval> allowed = exact ? check.exact(0) : check.legal(0);
  const Scale& scale = check.scale(0);
  returns.values.resize(allowed.size(), cases::Returns::Range{});  // if they are the reference's
  for (std::size_t i = 0; i < allowed.size(); ++i) {
    if (returns.values[i])
      returns.values[i] = {scale.number_of(allowed[i].low(scale)),
                           scale.number_of(allowed[i].high(scale))};
  }
  return returns;
}

}  // namespace pixtex::judge
