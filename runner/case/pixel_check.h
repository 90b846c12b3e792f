// A step that compares pixels of the framebuffer with what "equals" gives.
#pragma once

#include "case/test.h"
#include "case/test_build.h"
#include "syntax/value.h"

namespace pixtex::cases {

// Throws Mistake.
ImageCheck read_pixel_check(const Value& step, const Framebuffer& framebuffer, TestBuild& build);

}  // namespace pixtex::cases
