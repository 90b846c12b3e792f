// A call's errors, and the state that it returns.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "case/test.h"
#include "driver/observations.h"
#include "judge/outcome.h"

namespace pixtex::judge {

// Whether the call returns state, and expects what the reference gives.
bool leaves_state_to_reference(const cases::Call& call);
// The call, expecting the values that were returned.
cases::Call expecting(cases::Call call, const driver::Observation& answer);

// The ranges of a call that returns anything but pixel data.
cases::Returns state_bounds(const cases::Call& call, bool exact);

// What the call did wrong, if anything: "raised no error; ...". Pixel data is left to PixelCheck.
std::optional<std::string> check_call(const cases::Call& call, const driver::Observation& observed,
                                      bool exact);

// It names the call with its arguments: for an error that shows at glEnd, the one that it is due
// to.
Failure describe_call_failure(const cases::Test& test, std::size_t step, std::string_view problem);

}  // namespace pixtex::judge
