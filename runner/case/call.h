// A step that calls GL.
#pragma once

#include "case/reading.h"
#include "case/test.h"
#include "footprint/tracker.h"
#include "syntax/value.h"

namespace pixtex::cases {

// `step` is a list, or an object with "call". The tracker follows the call. Throws Mistake.
Call read_call(const Value& step, Tracker& state, Reading& reading);

}  // namespace pixtex::cases
