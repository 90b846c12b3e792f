// From the faults that match each failing test to those that explain a run.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "judge/outcome.h"

namespace pixtex::triage {

struct RankedSuspect {
  judge::Suspect suspect;
  std::size_t tests = 0;  // the failing tests that it explains
};

// `lists` has the suspects of each failing test, the narrowest first. The result starts with the
// fault that explains most tests, then has the one that explains most of the rest, and so on. Last
// come the faults that explain the same tests as one of those. Any other matched by coincidence.
std::vector<RankedSuspect> rank_suspects(std::span<const std::span<const judge::Suspect>> lists);

}  // namespace pixtex::triage
