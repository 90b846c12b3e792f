// From pixel groups to memory.
#pragma once

#include <cstdint>

#include "model/image_layout.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

// Luminance and depth are taken from red.
void pack_color(Color color, const TargetImage& image, const Extent& at);
void pack_index(std::uint32_t index, const TargetImage& image, const Extent& at);

// What ReadPixels does to a colour between the transfer operations and packing.
Color finish_read(Color color, PixelFormat format, const ColorFormat& framebuffer);

}  // namespace pixtex::reference
