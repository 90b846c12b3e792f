// The conclusions of a run, which every report presents in its own way.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "judge/exit_status.h"
#include "judge/result.h"
#include "judge/verdict.h"

namespace pixtex::judge {

// "finished", "fail-fast" or "interrupted".
std::string_view name_of(Ending ending);

struct Summary {
  Ending ending = Ending::kFinished;
  std::string gap;          // why this is not a whole run of the suite; empty if it is
  std::size_t missing = 0;  // tests that were due and have no result
  std::vector<Tally> statuses;
  std::vector<Tally> skips;
  Combination followed = 0;  // the second readings that the driver follows
  std::vector<Verdict> verdicts;
  std::vector<std::string> unknown_entries;  // of the baseline; only a whole run can tell
  std::vector<std::string> unmet;            // the features of --require that the driver lacks
  ExitStatus exit_status = ExitStatus::kSuccess;
};

// Sets a result beside the baseline. The record is provisional until summarise().
Record record_of(const Run& run, Result result);

// Sorts the records by name, settles their readings, and sums them up.
Summary summarise(const Run& run, Records& records, Ending ending);

// What the verdicts are for: the driver, or the layer on that driver.
std::string tested_party(const driver::Description& driver);

}  // namespace pixtex::judge
