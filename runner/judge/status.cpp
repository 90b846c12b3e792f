#include "judge/status.h"

#include <fmt/core.h>

#include <array>

#include "files/text.h"

namespace pixtex::judge {
namespace {

constexpr std::array<std::string_view, 6> kStatusNames = {"Pass", "Warn",  "Skip",
                                                          "Fail", "Crash", "Timeout"};

}  // namespace

std::string_view name_of(Status status) { return kStatusNames[static_cast<std::size_t>(status)]; }

std::optional<Status> status_named(std::string_view name) {
  for (std::size_t i = 0; i < kStatusNames.size(); ++i) {
    if (files::lower_case(kStatusNames[i]) == files::lower_case(name))
      return static_cast<Status>(i);
  }
  return std::nullopt;
}

bool is_failure(Status status) {
  return status == Status::kFail || status == Status::kCrash || status == Status::kTimeout;
}

std::optional<BaselineEntry> entry_for(const Baseline& baseline, std::string_view test) {
  const auto entry = baseline.find(files::printable(test));
  if (entry == baseline.end()) return std::nullopt;
  return entry->second;
}

bool RunStatus::is_unexpected() const {
  return expected ? !is_expected_failure() : is_failure(actual);
}

bool RunStatus::is_unexpected_failure() const { return is_failure(actual) && is_unexpected(); }

bool RunStatus::is_improvement() const {
  if (!expected || !fails_run() || is_flake()) return false;
  return !is_failure(actual) || actual == Status::kFail;
}

bool RunStatus::is_flake() const {
  if (!rerun || !is_unexpected_failure()) return false;
  return passed_rerun() || (expected && expected->accepts(*rerun));
}

bool RunStatus::fails_verdict() const {
  return is_failure(actual) && !(may_flake && passed_rerun());
}

std::string RunStatus::name() const {
  if (is_expected_failure()) return "ExpectedFail";
  if (is_known_flake()) return "KnownFlake";
  if (is_flake()) return "Flake";
  if (is_improvement()) return fmt::format("UnexpectedImprovement({})", name_of(actual));
  return std::string(name_of(actual));
}

}  // namespace pixtex::judge
