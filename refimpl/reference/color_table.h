// SGI_color_table's lookup, with SGIX_color_table_index_mode.
#pragma once

#include "model/texture.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

// In both, `format` is the fragment_format() of the framebuffer.
std::size_t table_index(Color color, Channel channel, const ColorTable& table,
                        const ColorFormat& format);
Color look_up(Color color, const ColorTable& table, const ColorFormat& format);

}  // namespace pixtex::reference
