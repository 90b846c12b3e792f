// Plays tests on a driver in another process, and survives whatever the driver does there.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "case/test.h"
#include "driver/description.h"
#include "driver/observations.h"
#include "driver/statements.h"
#include "run/driver_choice.h"
#include "run/stop_request.h"
#include "run/worker_process.h"

namespace pixtex::run {

struct WorkerOptions {
  std::filesystem::path executable;  // pixtex itself
  DriverChoice driver;
  Seconds timeout{60};  // for one test
};

struct Attempt {
  std::variant<driver::Observations, WorkerDeath> outcome;
  driver::Statements statements;
  std::string log;
  double seconds = 0;
  bool contradicts_run = false;         // set by Consistency
  std::vector<std::string> ran_before;  // of a death: the earlier tests of that process, in order
};

class DriverWillNotLoad : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// start() and play() throw Stopped once `stop` is made.
class Worker {
 public:
  Worker(WorkerOptions options, const StopRequest& stop)
      : options_(std::move(options)), stop_(stop) {}

  // Starts a process and loads the driver. Throws DriverWillNotLoad.
  driver::Description start();
  // Starts a process first if there is none, as after a death.
  Attempt play(const cases::Test& test);
  // The next test gets a new process.
  void retire() { process_.reset(); }

  // That --device can name. Known once start() has been tried.
  [[nodiscard]] int devices() const { return devices_; }

 private:
  WorkerOptions options_;
  const StopRequest& stop_;
  std::unique_ptr<WorkerProcess> process_;
  std::vector<std::string> played_;  // by this process
  bool hung_while_loading_ = false;
  int devices_ = 0;
};

}  // namespace pixtex::run
