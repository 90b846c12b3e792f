#pragma once

#include "model/texture.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

// `format` is the fragment_format() of the framebuffer.
std::size_t table_index(Color color, Channel channel, const ColorTable& table,
                        const ColorFormat& format);

}  // namespace pixtex::reference
