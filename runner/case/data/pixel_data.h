// Stores what a generator gives, in a program's memory or as a framebuffer's contents. These throw
// Mistake for a bad description.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <vector>

#include "data/generator.h"
#include "image/image.h"
#include "model/image_layout.h"

namespace pixtex::cases {

// Repeated through the memory that holds no pixel.
using Filler = std::array<std::byte, 4>;

// Adds filler until there are `length` bytes.
void pad(std::vector<std::byte>& bytes, std::size_t length, const Filler& filler);

std::shared_ptr<const std::vector<std::byte>> generate_memory(
    const Value& description, const Canvas& canvas, const model::ImageLayout& layout,
    std::size_t length, const Filler& filler, DataStore& store);

image::Image generate_image(const Value& description, image::Format format, int width, int height,
                            DataStore& store);

}  // namespace pixtex::cases
