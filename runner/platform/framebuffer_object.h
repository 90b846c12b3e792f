#pragma once

#include <optional>

#include "case/test.h"
#include "driver/entry_points.h"

namespace pixtex::platform {

bool has_framebuffer_objects(const driver::Features& features);

// Makes the current context draw to and read from a new framebuffer object, which ends with the
// context. Returns why it cannot, if it cannot. Throws Broken.
std::optional<driver::Skip> bind_framebuffer_object(const driver::EntryPoints& gl,
                                                    const cases::Framebuffer& framebuffer);

}  // namespace pixtex::platform
