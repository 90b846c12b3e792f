// The files that list tests: --baseline, --tests, --skips and --flakes. Each function throws
// std::runtime_error with a line for each mistake.
#pragma once

#include <filesystem>
#include <functional>
#include <set>
#include <string>

#include "judge/status.h"

namespace pixtex::report {

using NameSet = std::set<std::string, std::less<>>;

// Lines of `name,Status`.
judge::Baseline load_baseline(const std::filesystem::path& file);
// A name on each line, perhaps with a status as in a baseline. Each has to be in `known`.
NameSet load_names(const std::filesystem::path& file, const NameSet& known);
// A regular expression on each line. The result says whether one matches a part of a name.
std::function<bool(const std::string&)> load_patterns(const std::filesystem::path& file);

}  // namespace pixtex::report
