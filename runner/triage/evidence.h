// What the driver showed when a run's failures were examined. Causes are made from this alone, so
// they can be made again, as for merged shards.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "judge/outcome.h"

namespace pixtex::triage {

struct FailedTest {
  std::string kind;  // "wrong pixels"; empty if the test was not played again
  std::vector<std::string> symptoms;
  // Those that the reduced test still has or, if there is none, all up to the failing step.
  std::set<std::string> facts;
  std::vector<judge::Suspect> suspects;  // the known faults that account for it, narrowest first

  // Of the reduced test. The message is empty if there is none.
  std::vector<std::string> calls;
  std::string message;
  bool is_core = false;  // it uses none of the extensions that get a verdict
  std::string command;   // the shell command that writes it as a case file

  [[nodiscard]] bool is_reduced() const { return !message.empty(); }
};

// The facts of the tests that passed, each with the numbers of the tests or draws that have it.
struct PassedTests {
  using Index = std::map<std::string, std::vector<std::uint32_t>>;

  std::vector<std::string> names;
  Index by_call_fact;
  std::vector<std::uint32_t> test_of_draw;
  Index by_draw_fact;
};

struct Evidence {
  std::map<std::string, FailedTest> failed;  // by name
  PassedTests passed;
  // Known faults that would have failed a test that passed.
  std::set<std::string> refuted_faults;
  // Failures that the time allowed for triage did not reach.
  std::size_t out_of_time = 0;

  // Adds that of another shard of the run.
  void add(const Evidence& other);
};

}  // namespace pixtex::triage
