// Which of a failing test's features it takes to fail. That tells one finding from another.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "features/choices.h"

namespace pixtex::fuzz {

struct Cause {
  cases::Crossing simplest;  // that still fails
  // Each feature that it cannot do without, and the values of it that fail.
  std::vector<cases::Condition> conditions;

  [[nodiscard]] bool explains(const cases::Crossing& crossing) const;
  // "command copy; texture 1d or 2d"
  [[nodiscard]] std::string describe(const cases::FeatureTable& table) const;
};

// Tries only tests that `allowed` permits.
Cause find_cause(cases::Crossing failing, const cases::Choices& allowed,
                 const std::function<bool(const cases::Crossing&)>& fails);

}  // namespace pixtex::fuzz
