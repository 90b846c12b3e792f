// Turns observations into an outcome. It may replay the test on the reference, so it must not run
// in a process that has loaded a vendor's library. Safe to call from several threads.
#pragma once

#include <span>
#include <string_view>
#include <vector>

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
  // The second readings that exact rules accept, with a Warn. Other rules accept all five.
  model::Readings readings;
  int gl_version = 0;  // that the driver reports, such as 405 for 4.5; 0 if unknown
};

// `test` is the one built without --token, as the reference has to understand it. Throws CaseError
// for a golden that is missing or damaged. A Warn is provisional until settle_readings().
Outcome judge(const cases::Test& test, const driver::Observations& observed, const Rules& rules);
// The same, for one who judges many drivers on a test and keeps its replays.
Outcome judge(Replays& replays, const driver::Observations& observed, const Rules& rules);

// Finds the one combination of readings that explains most of a run, and fails each test that
// passes only under others. Returns the names of the second readings in it. It rests on
// Outcome::readings alone, so it can be applied again, as to merged shards.
std::vector<std::string_view> settle_readings(std::span<Outcome> outcomes);

}  // namespace pixtex::judge
