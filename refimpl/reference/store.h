#pragma once

#include "model/fragment_state.h"
#include "model/framebuffer.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

void store(Color color, int x, int y, const ColorMask& mask, const Framebuffer& framebuffer);

}  // namespace pixtex::reference
