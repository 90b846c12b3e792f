// Plays tests on a driver in another process, and survives whatever the driver does there.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <variant>

#include "case/test.h"
#include "driver/description.h"
#include "driver/observations.h"
#include "run/driver_choice.h"
#include "run/stop_request.h"
#include "run/worker_process.h"

namespace pixtex::run {

struct WorkerOptions {
  std::filesystem::path executable;  // pixtex itself
  DriverChoice driver;
  Seconds timeout{60};  // for one test
};

// A crash, a hang or an exit.
struct WorkerDeath {
  std::string what;
  std::string signal;
  bool timed_out = false;
  Progress progress = kBeforeFirstStep;
};

struct Attempt {
  std::variant<driver::Observations, WorkerDeath> outcome;
  std::string log;
  double seconds = 0;
};

class DriverWillNotLoad : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Both members throw Stopped once `stop` is made.
class Worker {
 public:
  Worker(WorkerOptions options, const StopRequest& stop)
      : options_(std::move(options)), stop_(stop) {}

  // Starts a process and loads the driver. Throws DriverWillNotLoad.
  driver::Description start();
  // Starts a process first if there is none, as after a death.
  Attempt play(const cases::Test& test);

 private:
  WorkerOptions options_;
  const StopRequest& stop_;
  std::unique_ptr<WorkerProcess> process_;
};

}  // namespace pixtex::run
