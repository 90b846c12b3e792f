// Plays a test on a driver, whichever that is.
#pragma once

#include <cstddef>
#include <functional>

#include "case/test.h"
#include "driver/driver.h"
#include "driver/observations.h"
#include "driver/statements.h"

namespace pixtex::driver {

struct ExecuteOptions {
  // Gets the index of each step before it is played, and the number of steps after the last. The
  // test's context is current.
  std::function<void(std::size_t step)> before_step;
  // Skip a test that exceeds the driver's limits or resolution. Turn it off for calls that were
  // made up at random, which do not say what errors they expect.
  bool skips_beyond_limits = true;
  // Whether its ReadPixels may truncate, as GL allows, which an image check must see through.
  bool may_truncate = false;
  Statements* statements = nullptr;  // gets what the driver says of itself, if it is set
};

// In a new context, on this thread. It reads no golden and no expected value.
Observations execute(Driver& driver, const cases::Test& test, const ExecuteOptions& options = {});

}  // namespace pixtex::driver
