// Where the pixels of an image of up to four dimensions lie in a program's memory.
#pragma once

#include <array>
#include <cstddef>
#include <optional>

#include "model/pixel_encoding.h"

namespace pixtex::model {

// A size or a position along s, t, r and q, or x and y. A size is 1 along an unused axis.
using Extent = std::array<int, 4>;

struct Rect {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;

  bool operator==(const Rect&) const = default;
};

// Empty, with no size, where the two do not meet.
Rect intersection(const Rect& a, const Rect& b);

// The state of PixelStore, for packing or for unpacking.
struct PixelStore {
  bool swap_bytes = false;
  bool lsb_first = false;
  int alignment = 4;
  std::array<int, 3> lengths{};  // ROW_LENGTH, IMAGE_HEIGHT, IMAGE_DEPTH; 0 for the image's own
  Extent skips{};                // SKIP_PIXELS, SKIP_ROWS, SKIP_IMAGES, SKIP_VOLUMES
};

struct ImageLayout {
  PixelEncoding encoding;
  Extent size{0, 1, 1, 1};
  bool swap_bytes = false;
  bool lsb_first = false;
  int first_bit = 0;          // of each row's first byte, for kBitmap
  std::ptrdiff_t start = 0;   // bytes from the program's pointer to the first pixel
  std::ptrdiff_t length = 0;  // bytes from that pointer to the end of the last pixel; 0 if empty
  std::array<std::ptrdiff_t, 4> strides{};  // bytes to the next pixel, row, image and volume

  // Bytes from the program's pointer to a pixel. For kBitmap, to the first byte of its row.
  [[nodiscard]] std::ptrdiff_t offset_of(const Extent& at) const {
    return start + at[0] * strides[0] + at[1] * strides[1] + at[2] * strides[2] +
           at[3] * strides[3];
  }
};

// The layout of an image with the given number of dimensions, whose sizes are not negative.
// Nothing, if no address space could hold it.
std::optional<ImageLayout> lay_out(PixelEncoding encoding, const Extent& size, int dimensions,
                                   const PixelStore& store);

// The same memory of a 2D image, with its highest row first.
inline ImageLayout top_down(ImageLayout layout) {
  layout.start = layout.offset_of({0, layout.size[1] - 1});
  layout.strides[1] = -layout.strides[1];
  return layout;
}

// `data` is the program's pointer. It need not be aligned.
struct SourceImage {
  ImageLayout layout;
  const std::byte* data = nullptr;
};

struct TargetImage {
  ImageLayout layout;
  std::byte* data = nullptr;
};

}  // namespace pixtex::model
