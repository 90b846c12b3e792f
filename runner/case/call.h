// A step that calls GL.
#pragma once

#include <cstddef>
#include <span>

#include "case/test.h"
#include "case/test_build.h"
#include "footprint/tracker.h"
#include "syntax/value.h"

namespace pixtex::cases {

// `step` is a list, or an object with "call". The tracker follows the call. Throws Mistake.
Call read_call(const Value& step, Tracker& state, TestBuild& build);

// The length of a call's data without the junk that the reader pads it with.
std::size_t unpadded_length(std::span<const std::byte> data);

}  // namespace pixtex::cases
