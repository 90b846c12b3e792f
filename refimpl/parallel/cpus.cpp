#include "parallel/cpus.h"

#include <sched.h>

#include <algorithm>
#include <thread>

namespace pixtex::parallel {

int available_cpus() {
  cpu_set_t cpus;
  if (sched_getaffinity(0, sizeof cpus, &cpus) == 0) return CPU_COUNT(&cpus);
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace pixtex::parallel
