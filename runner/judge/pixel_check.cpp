#include "judge/pixel_check.h"

#include <algorithm>

#include "case/suite.h"

namespace pixtex::judge {

PixelCheck::PixelCheck(Replays& replays, std::size_t step) : replays_(replays), step_(step) {
  const cases::Test& test = replays.test();
  if (const auto* check = std::get_if<cases::ImageCheck>(&test.steps[step].action)) {
    const auto* golden = std::get_if<cases::Golden>(&check->expected);
    is_golden_ = golden != nullptr;
    for (const model::Channel c : model::kChannels)
      scales_.emplace_back(test.framebuffer.format, c);
    if (std::holds_alternative<cases::FromReference>(check->expected)) {
      state_what_the_reference_gives();
      return;
    }
    is_approximate_ = check->is_approximate;
    const image::Image image = is_golden_ ? load_golden(*golden, test.framebuffer)
                                          : std::get<image::Image>(check->expected);
    stated_.reserve(4 * image.pixels.size());
    for (const image::Pixel& pixel : image.pixels) {
      for (const model::Channel c : model::kChannels)
        stated_.push_back(Interval::only(pixel[c], scales_[c]));
    }
    return;
  }
  const auto& call = std::get<cases::Call>(test.steps[step].action);
  const Scale& scale = scales_.emplace_back(returned_type(call));
  if (call.returns->is_from_reference()) state_what_the_reference_gives();
  for (const auto& range : call.returns->values) {
    stated_.push_back(range ? Interval::only(scale.code_of(range->low), scale)
                            : Interval::anything(scale));
    if (range) stated_.back().include(scale.code_of(range->high), scale);
  }
}

void PixelCheck::state_what_the_reference_gives() {
  const driver::Observations& replay = replays_.plain(0);
  if (step_ >= replay.steps.size()) {
    const cases::Test& test = replays_.test();
    throw cases::CaseError(to_string(test.steps[step_].location) + ": the reference cannot run " +
                           test.heading.name + "; state the expected values");
  }
  is_approximate_ = false;
  const driver::Observation& seen = replay.steps[step_];
  stated_.resize(seen.image ? 4 * seen.image->pixels.size() : seen.returned.size());
  const std::vector<Code> codes = codes_in(seen);
  for (std::size_t i = 0; i < codes.size(); ++i) stated_[i] = Interval::only(codes[i], scale(i));
}

std::vector<Code> PixelCheck::codes_in(const driver::Observation& observation) const {
  std::vector<Code> codes;
  codes.reserve(size());
  if (observation.image) {
    for (const image::Pixel& pixel : observation.image->pixels)
      codes.insert(codes.end(), pixel.begin(), pixel.end());
  } else {
    for (const double number : observation.returned) codes.push_back(scales_[0].code_of(number));
  }
  codes.resize(codes.size() < size() ? 0 : size());
  return codes;
}

std::vector<Code> PixelCheck::replayed(const driver::Observations& replay) const {
  return step_ < replay.steps.size() ? codes_in(replay.steps[step_]) : std::vector<Code>{};
}

Interval PixelCheck::with_tolerance(Interval allowed, std::size_t value) const {
  const auto& [ulp, absolute] = replays_.test().tolerance;
  // The elements of returned data do not say which channel they are.
  allowed.widen(
      values_per_pixel() == 1 ? *std::max_element(ulp.begin(), ulp.end()) : ulp[value % 4],
      absolute, scale(value));
  allowed.loosen_nan();
  return allowed;
}

Interval PixelCheck::legal_with(Interval spanned, bool is_undefined, std::size_t value) const {
  return is_undefined ? Interval::anything(scale(value)) : with_tolerance(spanned, value);
}

std::vector<bool> PixelCheck::confirmed() const {
  const std::vector<Code> reference = replayed(replays_.plain(0));
  std::vector<bool> agrees(size());
  for (std::size_t i = 0; i < reference.size(); ++i) {
    agrees[i] = (is_golden_ ? stated_[i] : with_tolerance(stated_[i], i))
                    .distance(reference[i], scale(i)) == 0;
  }
  return agrees;
}

std::vector<Interval> PixelCheck::expected(Combination readings, bool with_tolerance) const {
  std::vector<Interval> allowed = stated_;
  if (readings != 0) {
    const std::vector<bool> agrees = confirmed();
    const std::vector<Code> first = replayed(replays_.plain(0));
    const std::vector<Code> second = replayed(replays_.plain(readings));
    for (std::size_t i = 0; i < second.size(); ++i) {
      if (agrees[i] && second[i] != first[i]) allowed[i] = Interval::only(second[i], scale(i));
    }
  }
  for (std::size_t i = 0; with_tolerance && i < size(); ++i)
    allowed[i] = this->with_tolerance(allowed[i], i);
  return allowed;
}

std::vector<Interval> PixelCheck::exact(Combination readings) const {
  std::vector<Interval> allowed = expected(readings, false);
  const auto& [ulp, absolute] = replays_.test().tolerance;
  if (!is_approximate_ || (ulp == cases::Tolerance{}.ulp && absolute == 0)) return allowed;
  const std::vector<bool> agrees = confirmed();
  const std::vector<Code> reference = replayed(replays_.plain(readings));
  for (std::size_t i = 0; i < reference.size(); ++i) {
    if (agrees[i]) allowed[i] = Interval::only(reference[i], scale(i));
  }
  return allowed;
}

void PixelCheck::include(const driver::Observations& replay, std::vector<Interval>& allowed,
                         const std::vector<bool>& where) const {
  const std::vector<Code> codes = replayed(replay);
  for (std::size_t i = 0; i < codes.size(); ++i) {
    if (where.empty() || where[i]) allowed[i].include(codes[i], scale(i));
  }
}

void PixelCheck::include_legal_extremes(Combination readings, std::vector<Interval>& allowed,
                                        const std::vector<bool>& where) const {
  replays_.visit_legal_extremes(readings, [&](const driver::Observations& extreme) {
    include(extreme, allowed, where);
    return false;
  });
}

// Not on top of the tolerance, which is derived with the packing in it.
void PixelCheck::include_packing(Combination readings, std::vector<Interval>& allowed,
                                 const std::vector<bool>& where) const {
  if (values_per_pixel() != 1) return;
  for (const driver::Observations& extreme : replays_.packing_extremes(readings))
    include(extreme, allowed, where);
}

std::vector<Interval> PixelCheck::legal(Combination readings) const {
  std::vector<Interval> allowed = expected(readings, false);
  const std::vector<bool> agrees = confirmed();
  include_legal_extremes(readings, allowed, agrees);
  const std::vector<bool> is_undefined = undefined(readings);
  for (std::size_t i = 0; i < size(); ++i)
    allowed[i] = legal_with(allowed[i], agrees[i] && is_undefined[i], i);
  include_packing(readings, allowed, agrees);
  return allowed;
}

Focus PixelCheck::focus_on(const std::vector<bool>& values) const {
  Focus focus = replays_.least_focus();
  const cases::Step& step = replays_.test().steps[step_];
  if (const auto* check = std::get_if<cases::ImageCheck>(&step.action)) {
    const auto [left, bottom, width, height] = check->region;
    for (std::size_t i = 0; i < values.size(); ++i) {
      const auto pixel = static_cast<int>(i / values_per_pixel());
      if (values[i]) focus.add({left + pixel % width, bottom + pixel / width, 1, 1});
    }
  } else if (const auto& call = std::get<cases::Call>(step.action);
             call.command->name.starts_with("glRead")) {
    const auto at = [&](std::size_t i) {
      return static_cast<int>(std::get<double>(call.arguments[i]));
    };
    focus.add({at(0), at(1), at(2), at(3)});
  }
  return focus;
}

LegalPart PixelCheck::legal_around(std::span<const Code> actual, Combination readings) const {
  if (actual.size() != size()) return {legal(readings)};
  LegalPart part{expected(readings, true)};
  std::vector<Interval> spanned = expected(readings, false);
  std::vector<bool> is_in_doubt = confirmed();
  const auto settle = [&] {
    for (std::size_t i = 0; i < size(); ++i) {
      if (!is_in_doubt[i]) continue;
      part.allowed[i] = legal_with(spanned[i], !part.undefined.empty() && part.undefined[i], i);
      is_in_doubt[i] = part.allowed[i].distance(actual[i], scale(i)) != 0;
    }
    return std::find(is_in_doubt.begin(), is_in_doubt.end(), true) == is_in_doubt.end();
  };
  std::size_t replays_before_undefined = 1 + Replays::kUsualExtremes;
  const auto is_enough = [&](const driver::Observations& extreme) {
    include(extreme, spanned, is_in_doubt);
    if (settle()) return true;
    if (--replays_before_undefined != 0) return false;
    part.undefined = undefined(readings);
    return settle();
  };
  std::function<Focus()> focus;
  if (replays_.is_costly()) focus = [&] { return focus_on(is_in_doubt); };
  replays_.visit_legal_extremes(readings, is_enough, focus);
  if (settle()) return part;
  if (part.undefined.empty()) part.undefined = undefined(readings);
  if (settle()) return part;
  // A failure is reported with the whole range where that costs no further replay.
  if (!focus) return {legal(readings), part.undefined};
  include_packing(readings, part.allowed, is_in_doubt);
  return part;
}

std::vector<Interval> PixelCheck::near_replay(Combination readings, bool is_imprecise) const {
  std::vector<Interval> allowed(size());
  include(replays_.plain(readings), allowed);
  std::vector<bool> is_undefined(size());
  if (is_imprecise) {
    include_legal_extremes(readings, allowed);
    is_undefined = undefined(readings);
  }
  for (std::size_t i = 0; i < size(); ++i) allowed[i] = legal_with(allowed[i], is_undefined[i], i);
  return allowed;
}

std::vector<bool> PixelCheck::undefined(Combination readings) const {
  const std::vector<Code> plain = replayed(replays_.plain(readings));
  std::vector<bool> differs(size());
  for (const driver::Observations& extreme : replays_.undefined_extremes(readings)) {
    const std::vector<Code> codes = replayed(extreme);
    for (std::size_t i = 0; i < std::min(codes.size(), plain.size()); ++i) {
      if (codes[i] != plain[i]) differs[i] = true;
    }
  }
  return differs;
}

}  // namespace pixtex::judge
