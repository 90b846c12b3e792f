#pragma once

#include <filesystem>
#include <optional>

namespace pixtex::parallel {

// The CPUs that this process may keep busy: those of its affinity mask, within its quota.
int available_cpus();

// The tightest quota of the process's control group and those above it, version 1 or 2, in CPUs
// rounded up. `root` is the folder that holds proc/ and sys/.
std::optional<int> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace pixtex::parallel
