// Which tests lie within a driver's extensions, formats and limits.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "case/suite.h"
#include "mutation/mutants.h"
#include "run/worker.h"

namespace pixtex::mutation {

struct Reach {
  std::vector<cases::Entry> all;     // each at the size that the driver gets
  std::vector<cases::Entry> within;  // but for the costly ones, with whole frames or large tables
  std::vector<cases::Entry> beyond;
  std::map<std::string, std::string> reasons;  // for those beyond, by name
};

// Plays each test on the driver, only to see whether it is skipped: a test that fails or crashes
// is within reach. Throws run::DriverWillNotLoad.
Reach reach_of(const run::WorkerOptions& driver, const std::vector<cases::Entry>& tests, int jobs);

// Why only tests beyond the driver's reach kill a fault.
using Excuses = std::map<const faults::Fault*, std::string>;

// Tries the survivors of the tests `within` on those beyond. One that survives these too is tried
// on all the tests, and its mutant is replaced if a costly one kills it.
Excuses excuse_survivors(std::span<Mutant> mutants, const Reach& reach, int jobs);

}  // namespace pixtex::mutation
