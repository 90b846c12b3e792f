// Tries fresh tests from a table of features on any driver, and reports each distinct failure once.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "case/suite.h"
#include "driver/features.h"
#include "fuzz/iterations.h"
#include "judge/judge.h"
#include "triage/player.h"

namespace pixtex::fuzz {

struct DriverUnderTest {
  driver::Features features;
  std::vector<image::Format> formats;
  judge::Rules rules;
  std::function<triage::Player()> make_player;  // one for each job
};

struct Finding {
  std::uint64_t iteration = 0;
  std::string needs;    // the features that it takes: "command copy; texture 1d or 2d"
  std::string message;  // how it fails
  cases::Test test;     // reduced, with literal expected values
};

struct Totals {
  std::uint64_t skipped = 0;  // beyond the driver's limits
  std::uint64_t failed = 0;
  std::uint64_t findings = 0;
};

// `model` is any test of the table. The findings do not depend on the number of jobs.
Totals search_driver(const cases::Entry& model, const DriverUnderTest& driver,
                     const Iterations& iterations, const std::function<void(Finding)>& report);

}  // namespace pixtex::fuzz
