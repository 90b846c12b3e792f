// How triage reaches the driver under test, wherever that runs.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include "case/test.h"
#include "driver/observations.h"

namespace pixtex::triage {

// A crash, a hang or an exit.
struct Crash {
  std::string what;                 // "killed by SIGSEGV"
  std::optional<std::size_t> step;  // nothing before the first step, and after the last
  std::string site;                 // where in the driver, if that is known
  bool is_hang = false;
};

struct Played {
  driver::Observations observed;  // empty after a crash
  std::optional<Crash> crash;
};

// Plays a test in a new context of the driver.
using Player = std::function<Played(const cases::Test&)>;

}  // namespace pixtex::triage
