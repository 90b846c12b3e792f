// The conversion of pixel groups to fragments: where the pixel-texture extensions act.
#pragma once

#include "model/draw_state.h"
#include "reference/fragment.h"

namespace pixtex::reference {

// A fragment with nothing but the raster position's data.
Fragment raster_fragment(const DrawState& state);

// The fragment of an RGBA group. `group` has been converted to the framebuffer's format, and
// `unrounded` is what it was before.
Fragment pixel_texgen(Color group, Color unrounded, const DrawState& state);

}  // namespace pixtex::reference
