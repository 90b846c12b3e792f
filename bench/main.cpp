// pixtex-bench: the fast path beside its peers, the reference and memcpy. See docs/performance.md.
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <cstdio>
#include <cstdlib>
#include <exception>
#include <optional>

#include "arena.h"
#include "scoreboard.h"

namespace pixtex::bench {
namespace {

constexpr int kTimedRuns = 21;
// Ten pictures, one above the other, must fit a framebuffer; llvmpipe's is 16,384 wide at most.
constexpr Size kLargestSize{16384, 6553};

void print_usage() {
  fmt::print(
      "usage: pixtex-bench [--size=WIDTHxHEIGHT] [--benchmark_filter=REGEX] "
      "[--benchmark_out=FILE]\n"
      "The size is 3840x2160 by default, and at most {}x{}. Names are WORKLOAD/CONTESTANT;\n"
      "--benchmark_list_tests prints them. PIXTEX_SIMD chooses the fast path's instruction set.\n"
      "PIXTEX_OTHER_BUILD names another libpixtex-fast.so, to be timed beside this one.\n",
      kLargestSize.width, kLargestSize.height);
}

std::optional<Size> parse_size(int argc, char** argv) {
  Size size{3840, 2160};
  if (argc == 1) return size;
  char extra = 0;
  if (argc > 2 ||
      std::sscanf(argv[1], "--size=%6dx%6d%c", &size.width, &size.height, &extra) != 2) {
    return std::nullopt;
  }
  const bool fits = size.width <= kLargestSize.width && size.height <= kLargestSize.height;
  return size.width > 0 && size.height > 0 && fits ? std::optional(size) : std::nullopt;
}

void enlist(Arena& arena, const Workload& workload, const Implementation& implementation) {
  const std::string name = workload.name + ("/" + implementation.name);
  const auto measure = [&arena, &workload, implementation, name](benchmark::State& state) {
    try {
      arena.measure(state, workload, implementation);
    } catch (const std::exception& error) {
      throw std::runtime_error(name + ": " + error.what());
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), measure)
      ->UseRealTime()
      ->Iterations(1)
      ->Repetitions(implementation.name == kReference ? 1 : kTimedRuns);
}

}  // namespace
}  // namespace pixtex::bench

int main(int argc, char** argv) try {
  using namespace pixtex::bench;
  benchmark::Initialize(&argc, argv, print_usage);
  const std::optional<Size> size = parse_size(argc, argv);
  if (!size) {
    print_usage();
    return 2;
  }
  Arena arena(*size);
  for (const Workload& workload : workloads()) {
    for (const Implementation& implementation :
         implementations(workload, std::getenv("PIXTEX_OTHER_BUILD")))
      enlist(arena, workload, implementation);
  }
  Scoreboard scoreboard;
  return benchmark::RunSpecifiedBenchmarks(&scoreboard) > 0 ? 0 : 2;
} catch (const std::exception& error) {
  std::fprintf(stderr, "pixtex-bench: %s\n", error.what());
  return 1;
}
