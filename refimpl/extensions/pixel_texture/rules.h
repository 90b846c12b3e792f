#pragma once

#include "reference/fragment.h"

namespace pixtex::reference {

// The fragment of an RGBA group. `group` has been converted to the framebuffer's format, and
// `unrounded` is what it was before.
Fragment pixel_texgen(Color group, Color unrounded, const DrawState& state);

}  // namespace pixtex::reference
