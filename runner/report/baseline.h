// --baseline: the tests that are known to fail, and how.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "judge/outcome.h"

namespace pixtex::report {

// By test name: kFail, kCrash or kTimeout.
using Baseline = std::map<std::string, judge::Status, std::less<>>;

// Reads lines of `name,Status`. Throws std::runtime_error with a line for each mistake.
Baseline load_baseline(const std::filesystem::path& file);

}  // namespace pixtex::report
