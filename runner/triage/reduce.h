// Shrinks a failing test, for as long as it fails on the driver in the same way.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "case/test.h"
#include "judge/judge.h"
#include "triage/player.h"

namespace pixtex::triage {

struct ReduceOptions {
  int most_plays = 2000;  // on the driver
  // Repeat all the passes until none finds anything smaller.
  bool is_thorough = true;
  // Any further rule that a smaller test has to keep.
  std::function<bool(const cases::Test&)> is_defined;
};

struct Reduction {
  cases::Test test;      // its expected values are literal, and the reference's
  std::size_t step = 0;  // the one that fails
  std::string message;   // how it fails
  Played played;
  // Of an image check, before it was narrowed to one pixel.
  std::optional<judge::ImageDifference> difference;
  bool is_slight = false;  // its pixels are wrong by no more than a few roundings
  // Steps without which the reference gives what the driver gives with them.
  std::vector<std::size_t> ignored;
  // Steps that the failure needs, though they make no difference on the reference.
  std::vector<std::size_t> intruding;
};

// Nothing if the test does not fail or crash at a step, or does not do so again, or if the driver
// does as the reference does. It replays the test on the reference, so the driver must not be a
// vendor's library in this process. The result depends only on what `play` answers.
std::optional<Reduction> reduce(const cases::Test& test, const Player& play,
                                const judge::Rules& rules, const ReduceOptions& options = {});
// The same, for a test that has just been played and, unless it crashed, judged.
std::optional<Reduction> reduce(const cases::Test& test, const Played& played,
                                const judge::Outcome& outcome, const Player& play,
                                const judge::Rules& rules, const ReduceOptions& options = {});

}  // namespace pixtex::triage
