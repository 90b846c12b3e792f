// A step that compares pixels of the framebuffer with what "equals" gives.
#pragma once

#include "case/reading.h"
#include "case/test.h"
#include "syntax/value.h"

namespace pixtex::cases {

// Throws Mistake.
ImageCheck read_pixel_check(const Value& step, const Framebuffer& framebuffer, Reading& reading);

}  // namespace pixtex::cases
