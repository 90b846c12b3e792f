// From a run's failures and the evidence about them to a short list of causes.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "judge/result.h"
#include "triage/evidence.h"
#include "triage/suspects.h"

namespace pixtex::triage {

struct Cause {
  // "Wrong pixels only with a zoom other than 1; columns are 1 to the left"
  std::string summary;
  std::vector<std::string> tests;     // their names, sorted
  std::string example;                // the one whose reduced test is the smallest
  std::optional<FailedTest> reduced;  // that one's, if any of the tests was reduced
  bool is_core = false;               // it shows without any of the extensions
  std::size_t tests_of_extensions = 0;
  std::optional<RankedSuspect> fault;  // a known fault that the run bears out
};

struct Findings {
  std::vector<Cause> causes;  // the largest first
  std::vector<RankedSuspect> suspects;
  std::size_t out_of_time = 0;  // as in the evidence
};

// Each test that fails the run by failing is in exactly one cause; one that the baseline expects to
// fail is in none. Tells each record of its cause and its suspects.
Findings find_causes(judge::Records& records, const Evidence& evidence);

}  // namespace pixtex::triage
