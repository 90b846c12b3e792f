// The smallest failing test so far, and the rules by which a candidate takes its place.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "judge/judge.h"
#include "triage/candidate.h"
#include "triage/player.h"
#include "triage/reduce.h"
#include "triage/reference_run.h"

namespace pixtex::triage {

struct WrongPixel {
  int x = 0;  // in the framebuffer
  int y = 0;
  image::Pixel expected{};
  image::Pixel actual{};
};

WrongPixel wrong_pixel(const judge::ImageDifference& image, std::size_t index);

// A candidate that is legal GL, with the reference's results as its expected values.
struct Trial {
  Candidate candidate;
  cases::Test test;
  ReferenceRun reference;
  std::size_t step = 0;  // the index of the step that has to fail
  // Once it has been played on the driver.
  Played played;
  std::optional<WrongPixel> wrong_pixel;  // the worst, if an image check fails
  std::optional<judge::Failure> failure;  // if it was judged

  [[nodiscard]] const driver::Observation& expected() const {
    return reference.observed.steps[step];
  }
};

enum class Finding : std::uint8_t {
  kSameFailure,
  kPass,
  kOther,  // another failure, a skip, or no play left
};

class Search {
 public:
  // `test` did as `played` says, and `step` of it is to go on failing so, at `pixel` if it has one.
  Search(const cases::Test& test, const Played& played, std::size_t step,
         const std::optional<WrongPixel>& pixel, const Player& play, const judge::Rules& rules,
         const ReduceOptions& options);

  // Only once a candidate has been accepted.
  [[nodiscard]] const Trial& best() const { return *best_; }
  [[nodiscard]] const Candidate& candidate() const { return best_->candidate; }
  [[nodiscard]] std::size_t failing_id() const { return failing_id_; }
  [[nodiscard]] bool is_exhausted() const { return plays_left_ == 0; }

  // Nothing if the candidate is not legal, or has lost the failing step, or if the reference gives
  // a result that is less defined than the original's, or another answer to a query of state.
  [[nodiscard]] std::optional<Trial> prepare(Candidate candidate,
                                             Pipeline pipeline = Pipeline::kReference) const;
  // Whether the reference gives it the very result that it gives the best.
  [[nodiscard]] bool keeps_result(const Trial& trial) const {
    return trial.expected() == best_->expected();
  }
  Finding play(Trial& trial);

  // Whether the best fails before the judge, who may not have seen it yet.
  bool confirm();

  void accept(Trial trial) { best_ = std::move(trial); }
  // These accept what fails in the same way, and say whether it did.
  bool attempt(std::optional<Trial> trial);
  bool attempt(Candidate candidate) { return attempt(prepare(std::move(candidate))); }
  bool attempt_with_same_result(Candidate candidate);

 private:
  [[nodiscard]] bool crashes_alike(const Trial& trial) const;
  bool shows_known_pixel(Trial& trial) const;
  Finding judge(Trial& trial) const;

  const cases::Heading& heading_;
  const Played& original_;
  std::optional<WrongPixel> first_wrong_pixel_;
  std::size_t failing_id_;
  const Player& play_;
  const judge::Rules& rules_;
  const ReduceOptions& options_;
  int plays_left_;
  std::optional<Trial> best_;
};

}  // namespace pixtex::triage
