// The bytes and bits of an image in a program's memory.
#pragma once

#include <cstddef>
#include <cstdint>

#include "model/image_layout.h"

namespace pixtex::reference {

// A word is one element, or one whole pixel of a packed type. `index` counts within the pixel.
std::uint32_t load_word(const model::SourceImage& image, const model::Extent& at,
                        std::size_t index);
void store_word(const model::TargetImage& image, const model::Extent& at, std::size_t index,
                std::uint32_t word);

bool load_bit(const model::SourceImage& bitmap, const model::Extent& at);
void store_bit(const model::TargetImage& bitmap, const model::Extent& at, bool bit);

}  // namespace pixtex::reference
