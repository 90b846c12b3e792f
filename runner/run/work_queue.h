// Deals the numbers from 0 up to a count among threads.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <optional>

#include "run/stop_request.h"

namespace pixtex::run {

// The CPUs that this process may use.
int available_cpus();

class WorkQueue {
 public:
  WorkQueue(std::size_t count, StopRequest& stop) : count_(count), stop_(stop) {}

  // Nothing once all are dealt, or the stop is requested.
  std::optional<std::size_t> next();

  // Calls `work` on up to `jobs` threads, and waits for them. Job 0 is this thread. An exception
  // stops the others and is thrown again here, unless it is Stopped.
  void run(int jobs, const std::function<void(int job)>& work);

 private:
  std::size_t count_;
  StopRequest& stop_;
  std::atomic<std::size_t> dealt_ = 0;
};

}  // namespace pixtex::run
