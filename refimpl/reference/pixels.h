// Between memory and pixel groups, a group being one pixel of a rectangle on its way through the
// pipeline: sections 3.6.4 and 4.3.2 of OpenGL 1.2.1.
#pragma once

#include <cstddef>
#include <cstdint>
#include <variant>

#include "model/framebuffer.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

// An index keeps any fraction that it was given until it has been shifted.
struct ColorIndex {
  double value;
};

struct StencilIndex {
  double value;
};

struct Depth {
  float value;
};

using Group = std::variant<Color, ColorIndex, StencilIndex, Depth>;

// A word is one element, or one whole pixel of a packed type. `index` counts within the pixel.
std::uint32_t load_word(const SourceImage& image, const Extent& at, std::size_t index);
void store_word(const TargetImage& image, const Extent& at, std::size_t index, std::uint32_t word);

bool load_bit(const SourceImage& bitmap, const Extent& at);
void store_bit(const TargetImage& bitmap, const Extent& at, bool bit);

Group unpack(const SourceImage& image, const Extent& at);

Color stored_color(const Framebuffer& framebuffer, int x, int y);

// Columns or rows of the window, from `first` up to but not including `end`.
struct Range {
  int first;
  int end;
};

// Along one axis, the fragments that the nth group of a rectangle gives, among the `size` that the
// framebuffer has.
Range zoom(int n, float raster_position, float factor, int size);

// Luminance and depth are taken from red.
void pack_color(Color color, const TargetImage& image, const Extent& at);
void pack_index(std::uint32_t index, const TargetImage& image, const Extent& at);

// What ReadPixels does to a colour between the transfer operations and packing.
Color finish_read(Color color, PixelFormat format, const ColorFormat& framebuffer);

}  // namespace pixtex::reference
