#include "arena.h"

#include <chrono>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <stdexcept>

namespace pixtex::bench {
namespace {

// The peers' tables have nodes on the faces of the cube, and GL's stop half a texel short of them.
// In the 16^4 table, that is worth 0.8 / 32 on each of two axes and a little on a third.
constexpr float kPeerTolerance = 0.06F;

class MemcpyJob final : public Job {
 public:
  using Job::Job;
  void run() override {
    std::memcpy(output_.bytes.data(), input_.bytes.data(), input_.bytes.size());
  }
};

void require_same_bytes(const Picture& output, const Picture& expected, int times = 1) {
  const std::size_t bytes = expected.bytes.size();
  for (int i = 0; i < times; ++i) {
    if (std::memcmp(&output.bytes[i * bytes], expected.bytes.data(), bytes) != 0) {
      throw std::runtime_error("the output is not the same to the bit");
    }
  }
}

// No peer looks alpha up.
void require_close(const Picture& output, const Picture& expected) {
  for (std::size_t pixel = 0; pixel < expected.size.pixels(); ++pixel) {
    for (std::size_t c = 0; c < 3; ++c) {
      if (std::abs(output.get(pixel, c) - expected.get(pixel, c)) <= kPeerTolerance) continue;
      throw std::runtime_error("pixel " + std::to_string(pixel) + " is far from the reference's");
    }
  }
}

Implementation fast_contestant(const Workload& workload, const char* name, const char* threads,
                               int stacked = 1, const char* library = PIXTEX_FAST_LIBRARY) {
  const auto make = [&workload, threads, library](const Picture& input) {
    setenv("PIXTEX_THREADS", threads, 1);
    return make_gl_job(workload, library, input);
  };
  const auto check = [stacked](const Picture& output, const Picture&, const Picture& expected) {
    require_same_bytes(output, expected, stacked);
  };
  return {name, make, check, stacked};
}

Implementation reference_contestant(const Workload& workload) {
  return {kReference, [&workload](const Picture& input) {
            return make_gl_job(workload, PIXTEX_REFERENCE_LIBRARY, input);
          }};
}

// Without any rows above those that count.
Picture result_of(const Job& job, Size size) {
  Picture result(job.output().type, size);
  std::memcpy(result.bytes.data(), job.output().bytes.data(), result.bytes.size());
  return result;
}

double seconds_to_run(Job& job) {
  const auto start = std::chrono::steady_clock::now();
  job.run();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

std::vector<Implementation> implementations(const Workload& workload, const char* other_build) {
  std::vector<Implementation> all = {reference_contestant(workload),
                                     fast_contestant(workload, kFast, "1")};
  if (other_build != nullptr)
    all.emplace_back(fast_contestant(workload, kOtherBuild, "1", 1, other_build)).is_rival = true;
  const auto check_peer = [](const Picture& output, const Picture&, const Picture& expected) {
    require_close(output, expected);
  };
  for (const Peer& peer : workload.peers)
    all.push_back({.name = peer.name, .make = peer.make, .check = check_peer, .is_rival = true});
  all.push_back(fast_contestant(workload, kTwoThreads, "2"));
  if (workload.goal != 0) all.push_back(fast_contestant(workload, kTenfold, "1", 10));
  all.push_back({kMemcpy, [](const Picture& input) { return std::make_unique<MemcpyJob>(input); },
                 [](const Picture& output, const Picture& input, const Picture&) {
                   require_same_bytes(output, input);
                 }});
  return all;
}

// The run that is checked also warms the caches, and is not timed.
void Arena::enter(const Workload& workload, const Implementation& implementation) {
  job_.reset();
  fast_job_.reset();
  implementation_.clear();
  stacked_input_.reset();
  if (workload_ != &workload) {
    workload_ = &workload;
    input_ = make_picture(workload.content, workload.type, size_);
    expected_.reset();
  }
  if (implementation.check && !expected_) {
    const auto reference = reference_contestant(workload).make(*input_);
    reference->run();
    expected_ = result_of(*reference, size_);
  }
  if (implementation.stacked > 1) stacked_input_ = input_->stacked(implementation.stacked);
  job_ = implementation.make(stacked_input_ ? *stacked_input_ : *input_);
  if (implementation.check) {
    job_->run();
    job_->collect_output();
    implementation.check(job_->output(), *input_, *expected_);
  }
  if (implementation.is_rival) {
    fast_job_ = fast_contestant(workload, kFast, "1").make(*input_);
    fast_job_->run();
  }
  implementation_ = implementation.name;
}

void Arena::measure(benchmark::State& state, const Workload& workload,
                    const Implementation& implementation) {
  if (workload_ != &workload || implementation_ != implementation.name)
    enter(workload, implementation);
  const double fast_seconds = fast_job_ ? seconds_to_run(*fast_job_) : 0;
  double seconds = 0;
  while (state.KeepRunning()) seconds = seconds_to_run(*job_);
  if (fast_job_) state.counters[kLead] = seconds / fast_seconds;
  if (implementation.name == kReference) expected_ = result_of(*job_, size_);
  const double pixels = static_cast<double>(size_.pixels()) * implementation.stacked;
  state.counters[kSpeed] = {pixels / 1e6, benchmark::Counter::kIsIterationInvariantRate};
}

}  // namespace pixtex::bench
