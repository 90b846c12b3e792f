// A call's errors, and the state that it returns.
#pragma once

#include <optional>
#include <string>

#include "case/test.h"
#include "driver/observations.h"

namespace pixtex::judge {

// The ranges of a call that returns anything but pixel data.
cases::Returns state_bounds(const cases::Call& call, bool exact);

// What is wrong, if anything. Pixel data is left to PixelCheck.
std::optional<std::string> check_call(const cases::Call& call, const driver::Observation& observed,
                                      bool exact);

}  // namespace pixtex::judge
