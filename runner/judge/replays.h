// A test as the reference plays it, under each reading and with each legal freedom.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <vector>

#include "case/test.h"
#include "driver/observations.h"
#include "judge/focus.h"
#include "judge/readings.h"
#include "variants/altered_pipeline.h"
#include "variants/freedoms.h"

namespace pixtex::judge {

// Each replay runs when it is first asked for. Its steps are empty if the reference cannot play it.
class Replays {
 public:
  // Plays the test on something else in the reference's place, with an alteration on top.
  using Player = std::function<driver::Observations(Combination, const variants::Alteration&)>;

  // After the plain replay, so many extremes settle most values that are defined.
  static constexpr std::size_t kUsualExtremes = 2;

  // `gl_version` is the one that the driver reports, as in Rules.
  explicit Replays(const cases::Test& test, int gl_version = 0);
  Replays(const cases::Test& test, Player play, int gl_version = 0);

  [[nodiscard]] const cases::Test& test() const { return test_; }
  [[nodiscard]] variants::Freedoms freedoms() const { return freedoms_; }

  // Whether some check expects what the reference gives, so that no author chose its data.
  [[nodiscard]] bool is_generated() const { return is_generated_; }
  // Whether the test is large, or generated, so that it should be replayed only when it must be.
  [[nodiscard]] bool is_costly() const;

  // The open rulings whose second reading, added to these, could make a difference to the test.
  Combination rulings_in_play(Combination readings);
  const driver::Observations& plain(Combination readings);
  // Two replays that differ only where the result is undefined.
  const std::vector<driver::Observations>& undefined_extremes(Combination readings);
  // Visits replays whose results span those of all legal drivers, until `is_enough` says so. The
  // plain one and the usual extremes come first. With `focus`, which is asked before each, they are
  // right only within it, and are not kept.
  void visit_legal_extremes(Combination readings,
                            const std::function<bool(const driver::Observations&)>& is_enough,
                            const std::function<Focus()>& focus = {});
  // With none of a check's pixels in it yet.
  Focus least_focus();
  // Replays that span the ways of converting the pixel data that the test's own calls return.
  const std::vector<driver::Observations>& packing_extremes(Combination readings);

 private:
  [[nodiscard]] std::vector<variants::Alteration> imprecisions() const;

  const cases::Test& test_;
  Player play_;
  variants::Freedoms freedoms_;
  bool is_generated_;
  std::vector<model::Rect> copied_;
  int lambda_samples_ = 0;
  bool has_texture_table_ = false;
  bool unpacks_signed_integers_ = false;
  std::map<Combination, Combination> in_play_;
  std::map<Combination, driver::Observations> plain_;
  std::map<Combination, std::vector<driver::Observations>> undefined_;
  std::map<Combination, driver::Observations> alternative_;
  std::map<Combination, std::deque<driver::Observations>> legal_;
  std::map<Combination, std::vector<driver::Observations>> packing_;
};

}  // namespace pixtex::judge
