// Plays a run's failing tests again, reduces them, and sets the passing ones beside them.
#pragma once

#include <cstddef>
#include <functional>
#include <string_view>
#include <vector>

#include "case/suite.h"
#include "judge/judge.h"
#include "triage/evidence.h"
#include "triage/player.h"

namespace pixtex::triage {

inline constexpr double kDefaultTriageSeconds = 90;

struct Examination {
  // Both sorted by name. A test that hung is not among them: it would hang again and again.
  std::vector<const cases::Entry*> failing;
  std::vector<const cases::Entry*> passing;

  // Called once by each job, on the thread that then uses the player.
  std::function<Player()> make_player;
  std::function<bool(std::string_view extension)> driver_has;
  judge::Rules rules;

  int jobs = 1;
  // For the failing tests, summed over the jobs, so that more jobs get no further than one.
  double seconds = kDefaultTriageSeconds;
  // Called on any thread, as each test is taken up. It may throw, to end the examination.
  std::function<void(std::size_t done, std::size_t total)> on_progress;
};

Evidence examine(const Examination& examination);

}  // namespace pixtex::triage
