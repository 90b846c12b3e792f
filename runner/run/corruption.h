// Finds the earlier test that damaged a worker in which a later one then crashed.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "run/worker.h"

namespace pixtex::run {

struct CorruptionSearch {
  Worker& worker;
  std::function<cases::Test(const std::string& name)> build;
  std::function<bool()> has_time;
};

// For a test that does not crash alone: the first of the fewest latest tests after which it does.
std::optional<std::string> find_corrupter(const CorruptionSearch& search,
                                          std::span<const std::string> earlier,
                                          const cases::Test& test);

}  // namespace pixtex::run
