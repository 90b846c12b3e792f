// Makes one GL call of a test, with the C types of its entry point.
#pragma once

#include "case/test.h"
#include "driver/observations.h"

namespace pixtex::driver {

// Fills in all of the observation but `errors`.
Observation invoke(const cases::Call& call, void* entry_point);

}  // namespace pixtex::driver
