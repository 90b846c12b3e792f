// The options that choose a driver, which run and info share.
#pragma once

#include <string>
#include <vector>

#include "cli/command.h"
#include "model/readings.h"
#include "run/worker.h"

namespace pixtex::faults {
struct Fault;
}

namespace pixtex::cli {

struct DriverOptions {
  run::DriverChoice choice;
  std::vector<std::string> readings;
  std::string device;
  std::string surface;
  double timeout = run::WorkerOptions{}.timeout.count();
};

// --driver, and those that say how it is loaded and used.
std::vector<Option> driver_options(DriverOptions& options);
Option reading_option(std::vector<std::string>& names);

// These throw UsageError.
model::Readings readings_named(const std::vector<std::string>& names);
const faults::Fault& fault_named(const std::string& name);
run::WorkerOptions worker_options_of(const DriverOptions& options);

}  // namespace pixtex::cli
