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

struct BaselineEntry {
  Status status = Status::kFail;  // kFail, kCrash or kTimeout
  bool is_any_failure = false;    // from "ExpectedFail", which does not say how the test failed

  [[nodiscard]] bool accepts(Status actual) const {
    return actual == status || (is_any_failure && is_failure(actual));
  }
  bool operator==(const BaselineEntry&) const = default;
};

// By test name.
using Baseline = std::map<std::string, BaselineEntry, std::less<>>;

std::optional<BaselineEntry> entry_for(const Baseline& baseline, std::string_view test);

// What a test did, beside what the baseline and --flakes say of it.
struct RunStatus {
  Status actual = Status::kPass;
  std::optional<BaselineEntry> expected;
  std::optional<Status> rerun;
  bool may_flake = false;

  [[nodiscard]] bool is_expected_failure() const { return expected && expected->accepts(actual); }
  // Such a test is run again.
  [[nodiscard]] bool is_unexpected_failure() const;
  // The test did better than its entry says, so the entry is stale.
  [[nodiscard]] bool is_improvement() const;
  // It failed unexpectedly, and then passed or did as the baseline says.
  [[nodiscard]] bool is_flake() const;
  // It would fail the run, but --flakes lists it.
  [[nodiscard]] bool is_known_flake() const { return may_flake && is_unexpected(); }
  [[nodiscard]] bool fails_run() const { return !may_flake && is_unexpected(); }
  // No list excuses a test that never passed.
  [[nodiscard]] bool fails_verdict() const;
  // As name_of(actual), or "ExpectedFail", "UnexpectedImprovement(Pass)", "Flake" or "KnownFlake".
  [[nodiscard]] std::string name() const;

 private:
  [[nodiscard]] bool is_unexpected() const;
  [[nodiscard]] bool passed_rerun() const {
    return rerun == Status::kPass || rerun == Status::kWarn;
  }
};

}  // namespace pixtex::judge
