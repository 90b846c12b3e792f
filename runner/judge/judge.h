// Turns observations into an outcome. It may replay the test on the reference, so it must not run
// in a process that has loaded a vendor's library. Safe to call from several threads.
#pragma once

#include "case/test.h"
#include "driver/observations.h"
#include "judge/outcome.h"
#include "model/readings.h"

namespace pixtex::judge {

class Replays;

struct Rules {
  // The reference's own bits, with no legal range: the bundled drivers, and --strict. The tolerance
  // then only lets an approximate value in the case differ from those bits.
  bool exact = true;
  // The second readings that exact rules accept, with a Warn. Other rules accept all.
  model::Readings readings;
  int gl_version = 0;  // that the driver reports, such as 405 for 4.5; 0 if unknown
  // Whether it has both base extensions. If not, it may not tie lod or bits to one of them.
  bool has_both_enables = true;
};

// `test` is the one built without --token, as the reference has to understand it. Throws CaseError
// for a golden that is missing or damaged. A Warn is provisional until settle_readings().
Outcome judge(const cases::Test& test, const driver::Observations& observed, const Rules& rules);
// The same, for one who judges many drivers on a test and keeps its replays.
Outcome judge(Replays& replays, const driver::Observations& observed, const Rules& rules);

}  // namespace pixtex::judge
