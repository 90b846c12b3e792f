#pragma once

#include "case/test.h"
#include "syntax/value.h"

namespace pixtex::cases {

// The "framebuffer" of a case or of a step. Throws Mistake.
Framebuffer read_framebuffer(const Value& written, image::Format usual = Framebuffer{}.format);

}  // namespace pixtex::cases
