// `pixtex merge`: reports saved shards as one run.
#pragma once

#include <filesystem>
#include <vector>

#include "judge/exit_status.h"

namespace pixtex::report {

// Each input is a folder of --output, or the results.json or journal in one. A baseline replaces
// the shards' own. Throws std::runtime_error,
// before anything is written, for inputs that are not distinct shards of one run.
judge::ExitStatus merge(const std::vector<std::filesystem::path>& inputs,
                        const std::filesystem::path& output,
                        const std::filesystem::path& baseline_file);

}  // namespace pixtex::report
