// SGI_color_table's lookup, with SGIX_color_table_index_mode.
#pragma once

#include "model/texture.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

// `format` is the fragment_format() of the framebuffer.
Color look_up(Color color, const ColorTable& table, const ColorFormat& format);

}  // namespace pixtex::reference
