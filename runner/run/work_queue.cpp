#include "run/work_queue.h"

#include <sched.h>

#include <algorithm>
#include <future>
#include <thread>
#include <vector>

namespace pixtex::run {

int available_cpus() {
  cpu_set_t cpus;
  if (sched_getaffinity(0, sizeof cpus, &cpus) == 0) return CPU_COUNT(&cpus);
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

std::optional<std::size_t> WorkQueue::next() {
  const std::size_t index = dealt_++;
  if (index >= count_ || stop_.is_made()) return std::nullopt;
  return index;
}

void WorkQueue::run(int jobs, const std::function<void(int job)>& work) {
  const auto guarded = [&](int job) {
    try {
      work(job);
    } catch (const Stopped&) {
      return;
    } catch (...) {
      stop_.make();
      throw;
    }
  };
  std::vector<std::future<void>> others;
  for (int job = 1; job < jobs && static_cast<std::size_t>(job) < count_; ++job) {
    others.push_back(std::async(std::launch::async, guarded, job));
  }
  guarded(0);
  for (std::future<void>& other : others) other.get();
}

}  // namespace pixtex::run
