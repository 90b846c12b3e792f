#include <gmock/gmock.h>

#include <atomic>

#include "../scratch_folder.h"
#include "parallel/cpus.h"
#include "parallel/for_each.h"

namespace pixtex::parallel {
namespace {

constexpr std::string_view kVersion2 =
    "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
    "30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw,nsdelegate\n";

TEST(CpuQuota, IsTheTightestOfTheGroupAndItsParentsRoundedUp) {
  const ScratchFolder root;
  root.write("proc/self/mountinfo", kVersion2);
  root.write("proc/self/cgroup", "0::/pod/job\n");
  root.write("sys/fs/cgroup/other/cpu.max", "100000 100000\n");
  root.write("sys/fs/cgroup/pod/job/cpu.max", "max 100000\n");
  EXPECT_EQ(cpu_quota(root.path()), std::nullopt);
  root.write("sys/fs/cgroup/pod/cpu.max", "250000 100000\n");
  EXPECT_EQ(cpu_quota(root.path()), 3);
  root.write("sys/fs/cgroup/pod/job/cpu.max", "5000 50000\n");
  EXPECT_EQ(cpu_quota(root.path()), 1);
}

TEST(CpuQuota, IsFoundWhereAContainerMountsItsOwnGroupOfVersion1) {
  const ScratchFolder root;
  root.write("proc/self/mountinfo",
             "31 30 0:27 /docker/a /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset\n"
             "32 30 0:28 /docker/a /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct\n");
  root.write("proc/self/cgroup", "5:cpuset:/docker/a\n4:cpu,cpuacct:/docker/a\n");
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(cpu_quota(root.path()), std::nullopt);
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "400000\n");
  EXPECT_EQ(cpu_quota(root.path()), 4);
}

TEST(CpuQuota, IsAbsentWithoutProc) { EXPECT_EQ(cpu_quota(ScratchFolder().path()), std::nullopt); }

TEST(ForEach, DealsEachIndexOnce) {
  std::vector<int> visits(1000);
  for_each(visits.size(), 4, [&](std::size_t index) { ++visits[index]; });
  EXPECT_THAT(visits, testing::Each(1));
}

TEST(ForEach, StopsWhenItIsDoneOrSomethingThrows) {
  std::atomic<bool> is_found = false;
  for_each(
      SIZE_MAX / 2, 3,
      [&](std::size_t index) {
        if (index == 50) is_found = true;
      },
      [&] { return is_found.load(); });
  EXPECT_TRUE(is_found);
  const auto fail = [](std::size_t index) {
    if (index == 50) throw std::out_of_range("fifty");
  };
  EXPECT_THROW(for_each(SIZE_MAX / 2, 3, fail), std::out_of_range);
}

}  // namespace
}  // namespace pixtex::parallel
