#include "report/status.h"

#include <fmt/core.h>

#include <array>

#include "report/text.h"

namespace pixtex::report {
namespace {

constexpr std::array<std::string_view, 6> kStatusNames = {"Pass", "Warn",  "Skip",
                                                          "Fail", "Crash", "Timeout"};

}  // namespace

std::string_view name_of(judge::Status status) {
  return kStatusNames[static_cast<std::size_t>(status)];
}

std::optional<judge::Status> status_named(std::string_view name) {
  for (std::size_t i = 0; i < kStatusNames.size(); ++i) {
    if (lower_case(kStatusNames[i]) == lower_case(name)) return static_cast<judge::Status>(i);
  }
  return std::nullopt;
}

bool is_failure(judge::Status status) {
  return status == judge::Status::kFail || status == judge::Status::kCrash ||
         status == judge::Status::kTimeout;
}

bool Standing::is_improvement() const {
  if (!expected || is_expected_failure()) return false;
  return !is_failure(actual) || actual == judge::Status::kFail;
}

bool Standing::fails_run() const { return expected ? !is_expected_failure() : is_failure(actual); }

std::string Standing::name() const {
  if (is_expected_failure()) return "ExpectedFail";
  if (is_improvement()) return fmt::format("UnexpectedImprovement({})", name_of(actual));
  return std::string(name_of(actual));
}

}  // namespace pixtex::report
