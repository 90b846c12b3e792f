// What a run is asked to do.
#pragma once

#include <string>
#include <vector>

#include "case/suite.h"
#include "judge/judge.h"
#include "judge/status.h"
#include "run/goldens.h"
#include "run/worker.h"
#include "syntax/number.h"

namespace pixtex::run {

struct Plan {
  std::vector<cases::Entry> tests;
  // The same tests, built with --token. Empty without it.
  std::vector<cases::Entry> vendor_tests;
  cases::TokenOverrides tokens;
  WorkerOptions worker;
  Goldens goldens;
  judge::Rules rules;
  judge::Baseline baseline;  // any other failure is run again
  // Features whose absence fails the tests that need them, where it would skip them.
  std::vector<std::string> required;
  int jobs = 1;
  bool fail_fast = false;

  // As the driver gets them.
  [[nodiscard]] const std::vector<cases::Entry>& played_tests() const {
    return vendor_tests.empty() ? tests : vendor_tests;
  }
};

}  // namespace pixtex::run
