// A step that calls GL.
#pragma once

#include "case/test.h"
#include "case/test_build.h"
#include "footprint/tracker.h"
#include "syntax/value.h"

namespace pixtex::cases {

// `step` is a list, or an object with "call". The tracker follows the call. Throws Mistake.
Call read_call(const Value& step, Tracker& state, TestBuild& build);

}  // namespace pixtex::cases
