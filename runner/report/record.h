// A run as the reports see it: all but the images, which stay on disk.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "report/baseline.h"
#include "report/result.h"
#include "report/status.h"
#include "spec/clauses.h"

namespace pixtex::report {

// What is known before the first result.
struct Plan {
  Run run;
  Baseline baseline;
  spec::Clauses clauses;
};

struct Record {
  Result result;  // as the test was judged alone
  // These two have the run's readings and the baseline applied.
  Standing standing;
  std::string reason;
  std::vector<judge::Suspect> suspects;  // those that the run bears out, the likeliest first
  std::int64_t journal_offset = 0;
};

using Records = std::vector<Record>;

}  // namespace pixtex::report
