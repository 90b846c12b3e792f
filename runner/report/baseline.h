// --baseline: the tests that are known to fail, and how.
#pragma once

#include <filesystem>

#include "judge/status.h"

namespace pixtex::report {

// Reads lines of `name,Status`. Throws std::runtime_error with a line for each mistake.
judge::Baseline load_baseline(const std::filesystem::path& file);

}  // namespace pixtex::report
