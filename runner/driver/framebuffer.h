// A test's framebuffer, in GL's terms.
#pragma once

#include "case/test.h"
#include "driver/entry_points.h"

namespace pixtex::driver {

Unavailable no_such_format(image::Format format);
Unavailable no_such_size(int largest_width, int largest_height);

// Checks that a new context really has the framebuffer that was asked for, and brings it to the
// state in which a test starts. Throws Unavailable or Broken.
void prepare_framebuffer(const EntryPoints& gl, const cases::Framebuffer& framebuffer);

}  // namespace pixtex::driver
