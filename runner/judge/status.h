// A test's status in the reports, which follow the conventions of Mesa's deqp-runner.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "judge/outcome.h"

namespace pixtex::judge {

// "Pass", "Warn", "Skip", "Fail", "Crash" or "Timeout".
std::string_view name_of(Status status);
// In either letter case.
std::optional<Status> status_named(std::string_view name);
bool is_failure(Status status);

// By test name: kFail, kCrash or kTimeout.
using Baseline = std::map<std::string, Status, std::less<>>;

// What a test did, beside what the baseline says of it.
struct RunStatus {
  Status actual = Status::kPass;
  std::optional<Status> expected;

  [[nodiscard]] bool is_expected_failure() const { return expected == actual; }
  // The test did better than its entry says, so the entry is stale.
  [[nodiscard]] bool is_improvement() const;
  [[nodiscard]] bool fails_run() const;
  // As name_of(actual), or "ExpectedFail", or "UnexpectedImprovement(Pass)".
  [[nodiscard]] std::string name() const;
};

}  // namespace pixtex::judge
