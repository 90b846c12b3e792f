// Stores what a generator gives, in a program's memory or as a framebuffer's contents.
#pragma once

#include <cstddef>
#include <span>

#include "data/generator.h"
#include "image/image.h"
#include "model/image_layout.h"

namespace pixtex::cases {

// Writes the pixels alone, and leaves the gaps between them as they are.
void write_pixels(const Generator& generator, const model::ImageLayout& layout,
                  std::span<std::byte> memory);

image::Image make_image(const Generator& generator, image::Format format, int width, int height);

}  // namespace pixtex::cases
