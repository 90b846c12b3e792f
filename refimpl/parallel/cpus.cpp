#include "parallel/cpus.h"

#include <sched.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>
#include <sstream>
#include <string>
#include <thread>

namespace pixtex::parallel {
namespace {

namespace fs = std::filesystem;

constexpr double kNoQuota = std::numeric_limits<double>::infinity();

bool lists_cpu(const std::string& controllers) {
  return ("," + controllers + ",").find(",cpu,") != std::string::npos;
}

// A line of /proc/self/cgroup is "number:controllers:path", with no controllers in version 2.
fs::path own_group(const fs::path& root, bool is_version_2) {
  std::ifstream lines(root / "proc/self/cgroup");
  std::string number;
  std::string controllers;
  std::string path;
  while (std::getline(lines, number, ':') && std::getline(lines, controllers, ':') &&
         std::getline(lines, path)) {
    if (is_version_2 ? controllers.empty() : lists_cpu(controllers)) return path;
  }
  return {};
}

// No quota is "max" in version 2, and -1 in version 1.
double quota_in(const fs::path& group, bool is_version_2) {
  double time = 0;
  double period = 0;
  if (is_version_2) {
    std::ifstream(group / "cpu.max") >> time >> period;
  } else {
    std::ifstream(group / "cpu.cfs_quota_us") >> time;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return time > 0 && period > 0 ? time / period : kNoQuota;
}

// `mount` is a line of /proc/self/mountinfo.
double quota_under(const fs::path& root, const std::string& mount) {
  std::istringstream fields(mount);
  std::string other;
  std::string top;  // the group that is mounted, which in a container is often its own
  std::string mount_point;
  fields >> other >> other >> other >> top >> mount_point;
  while (fields >> other && other != "-") {
  }
  std::string type;
  std::string options;
  fields >> type >> other >> options;
  const bool is_version_2 = type == "cgroup2";
  if (!is_version_2 && !(type == "cgroup" && lists_cpu(options))) return kNoQuota;

  fs::path group = root / fs::path(mount_point).relative_path();
  double quota = quota_in(group, is_version_2);
  for (const fs::path& name : own_group(root, is_version_2).lexically_relative(top)) {
    if (name == "..") break;
    quota = std::min(quota, quota_in(group /= name, is_version_2));
  }
  return quota;
}

}  // namespace

std::optional<int> cpu_quota(const fs::path& root) {
  double quota = kNoQuota;
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);)
    quota = std::min(quota, quota_under(root, line));
  if (quota > std::numeric_limits<int>::max()) return std::nullopt;
  return static_cast<int>(std::ceil(quota));
}

int available_cpus() {
  // The fast path asks for each new context.
  static const std::optional<int> quota = cpu_quota();
  cpu_set_t mask;
  const int cpus = sched_getaffinity(0, sizeof mask, &mask) == 0
                       ? CPU_COUNT(&mask)
                       : std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
  return std::min(cpus, quota.value_or(cpus));
}

}  // namespace pixtex::parallel
