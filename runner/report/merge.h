// `pixtex merge`: reports saved shards as one run.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "report/baseline.h"

namespace pixtex::report {

// Each input is a folder of --output, or the results.json or journal in one. `baseline` replaces
// the shards' own. Returns the exit status: 0, 1, or 3 if nothing ran. Throws std::runtime_error,
// before anything is written, for inputs that are not distinct shards of one run.
int merge(const std::vector<std::filesystem::path>& inputs, const std::filesystem::path& output,
          const std::optional<Baseline>& baseline);

}  // namespace pixtex::report
