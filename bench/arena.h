// Times one implementation after another, and checks what each leaves against the reference.
#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "workloads.h"

namespace pixtex::bench {

inline constexpr const char* kReference = "reference";
inline constexpr const char* kMemcpy = "memcpy";
inline constexpr const char* kFast = "fast";
inline constexpr const char* kTwoThreads = "fast.2_threads";
inline constexpr const char* kOtherBuild = "fast.other_build";
inline constexpr const char* kTenfold = "fast.tenfold";

// The counters of a run.
inline constexpr const char* kSpeed = "Mpixel/s";
// A rival's time over that of the fast path just before.
inline constexpr const char* kLead = "lead";

struct Implementation {
  std::string name;
  JobMaker make;
  // Throws std::runtime_error if the output is wrong.
  std::function<void(const Picture& output, const Picture& input, const Picture& expected)> check;
  int stacked = 1;  // how many pictures high its input is
  // The fast path takes turns with a rival, as a machine's speed may vary from second to second.
  bool is_rival = false;
};

// `other_build` is another libpixtex-fast.so, or null.
std::vector<Implementation> implementations(const Workload& workload, const char* other_build);

// Holds only the pictures of one workload, and the jobs of one contest, at a time.
class Arena {
 public:
  explicit Arena(Size size) : size_(size) {}

  void measure(benchmark::State& state, const Workload& workload,
               const Implementation& implementation);

 private:
  void enter(const Workload& workload, const Implementation& implementation);

  Size size_;
  const Workload* workload_ = nullptr;
  std::string implementation_;
  std::optional<Picture> input_;
  std::optional<Picture> stacked_input_;
  std::optional<Picture> expected_;
  std::unique_ptr<Job> job_;
  std::unique_ptr<Job> fast_job_;  // beside a rival
};

}  // namespace pixtex::bench
