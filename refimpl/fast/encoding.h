// Plans the unpacking and packing of pixels.
#pragma once

#include <array>

#include "fast/value.h"
#include "model/image_layout.h"

namespace pixtex::fast {

// A pixel as up to four words of equal size, and its elements as fields of those.
struct PixelShape {
  struct Element {
    int word = 0;
    int shift = 0;
    Number number;
  };

  int word_bytes = 0;
  int words = 0;
  int swapped_bytes = 0;  // the size of what has its bytes reversed; 0 for none
  model::PixelFormat format{};
  std::size_t count = 0;
  std::array<Element, 4> elements{};

  [[nodiscard]] int bytes() const { return word_bytes * words; }
};

// The pixels of a bitmap are a byte each by the time that a program sees them.
PixelShape shape_of(model::PixelEncoding encoding, bool swap_bytes = false);
PixelShape shape_of(const model::ImageLayout& layout);
PixelShape depth_buffer_shape();
PixelShape stencil_buffer_shape();

// In the order of the format's elements; those beyond its count are unset.
using Elements = std::array<Value, 4>;

Elements load_source(Program& program, const PixelShape& shape);
Elements load_target(Program& program, const PixelShape& shape, Target target);
// Each must be in its element's form, and have no bits beyond it.
void store_elements(const Elements& elements, const PixelShape& shape, Target target);

Rgba to_rgba(const Elements& elements, const PixelShape& shape);
// Luminance and depth are taken from red.
Elements to_elements(const Rgba& color, const PixelShape& shape);
Value index_to_element(Value index, Number number);

}  // namespace pixtex::fast
