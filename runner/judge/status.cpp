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

bool RunStatus::is_improvement() const {
  if (!expected || is_expected_failure()) return false;
  return !is_failure(actual) || actual == Status::kFail;
}

bool RunStatus::fails_run() const { return expected ? !is_expected_failure() : is_failure(actual); }

std::string RunStatus::name() const {
  if (is_expected_failure()) return "ExpectedFail";
  if (is_improvement()) return fmt::format("UnexpectedImprovement({})", name_of(actual));
  return std::string(name_of(actual));
}

}  // namespace pixtex::judge
