// What a step's pixels have to be, whether they are the framebuffer's or the data of a query.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "judge/interval.h"
#include "judge/replays.h"

namespace pixtex::judge {

struct LegalPart {
  std::vector<Interval> allowed;
  std::vector<bool> undefined;  // empty if no value needed it
};

// Its values are the four channels of each pixel of an image, or the elements of returned data.
class PixelCheck {
 public:
  // `step` is an ImageCheck, or a call that returns pixel data. Throws CaseError for a bad golden.
  PixelCheck(Replays& replays, std::size_t step);

  [[nodiscard]] std::size_t size() const { return stated_.size(); }
  [[nodiscard]] std::size_t values_per_pixel() const { return scales_.size(); }
  [[nodiscard]] const Scale& scale(std::size_t value) const {
    return scales_[value % scales_.size()];
  }
  // Empty if the observation has too few.
  [[nodiscard]] std::vector<Code> codes_in(const driver::Observation& observation) const;

  // What the case states, with its tolerance; under other readings, what the reference then gives.
  [[nodiscard]] std::vector<Interval> expected(Combination readings, bool with_tolerance) const;
  // The reference's own bits.
  [[nodiscard]] std::vector<Interval> exact(Combination readings) const;
  // With all that a legal driver could give instead.
  [[nodiscard]] std::vector<Interval> legal(Combination readings) const;
  // A part of the legal range that holds each of these values that the whole holds, and is the
  // whole for each other. It replays no more than it takes to find that.
  [[nodiscard]] LegalPart legal_around(std::span<const Code> actual, Combination readings) const;
  // The legal range round what the replays give, whatever the case states. Without `is_imprecise`
  // it is the tolerance alone.
  [[nodiscard]] std::vector<Interval> near_replay(Combination readings, bool is_imprecise) const;
  // For each value.
  [[nodiscard]] std::vector<bool> undefined(Combination readings) const;

 private:
  void state_what_the_reference_gives();
  [[nodiscard]] std::vector<Code> replayed(const driver::Observations& replay) const;
  [[nodiscard]] Interval with_tolerance(Interval allowed, std::size_t value) const;
  [[nodiscard]] Interval legal_with(Interval spanned, bool is_undefined, std::size_t value) const;
  // Widens each interval, or each that `where` marks, to hold what the replay gives.
  void include(const driver::Observations& replay, std::vector<Interval>& allowed,
               const std::vector<bool>& where = {}) const;
  void include_legal_extremes(Combination readings, std::vector<Interval>& allowed,
                              const std::vector<bool>& where = {}) const;
  void include_packing(Combination readings, std::vector<Interval>& allowed,
                       const std::vector<bool>& where) const;
  // The pixels from which the marked values come.
  [[nodiscard]] Focus focus_on(const std::vector<bool>& values) const;
  // For each value, whether the reference bears the case out. Only there may it speak for the
  // case: a wrong literal or a changed golden has to fail on every driver.
  [[nodiscard]] std::vector<bool> confirmed() const;

  Replays& replays_;
  std::size_t step_;
  bool is_golden_ = false;
  bool is_approximate_ = true;  // as returned data always is
  std::vector<Scale> scales_;
  std::vector<Interval> stated_;
};

}  // namespace pixtex::judge
