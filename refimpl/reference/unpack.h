// From memory to pixel groups.
#pragma once

#include "model/framebuffer.h"
#include "model/image_layout.h"
#include "reference/group.h"

namespace pixtex::reference {

Group unpack(const SourceImage& image, const Extent& at);

Color stored_color(const Framebuffer& framebuffer, int x, int y);

}  // namespace pixtex::reference
