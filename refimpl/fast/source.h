// The pixels that a command reads, as runs of whole bytes.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "fast/encoding.h"
#include "model/pipeline.h"

namespace pixtex::fast {

// Room for a span of any pixels.
struct alignas(64) SpanBuffer {
  std::array<std::byte, std::size_t{kSpanLength} * kMaxPixelBytes> bytes;
};

// Copies the pixels with the given numbers, of which `first` is the one that `from` points to.
void pick_pixels(const std::byte* from, int first, std::span<const int> numbers, int pixel_bytes,
                 std::byte* to);

// The byte of a bitmap's row that holds a pixel, and its bit there.
struct BitPlace {
  BitPlace(const model::ImageLayout& layout, int x)
      : byte((layout.first_bit + x) / 8),
        mask(std::byte{1} << ((layout.first_bit + x) % 8 ^ (layout.lsb_first ? 0 : 7))) {}

  int byte;
  std::byte mask;
};

class Source {
 public:
  explicit Source(const model::PixelSource& source);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  [[nodiscard]] const PixelShape& shape() const { return shape_; }
  [[nodiscard]] const model::Extent& size() const { return size_; }

  // For a region of a framebuffer: reads from a copy from now on.
  void take_snapshot();

  // A span from `at` on: where it lies if it can be used there, and otherwise in the buffer.
  const std::byte* read(const model::Extent& at, int count, SpanBuffer& buffer) const;
  // The pixels of a row that are in the given columns, which rise or fall.
  const std::byte* pick(int row, std::span<const int> columns, SpanBuffer& buffer) const;

 private:
  void read_pixel(const model::Extent& at, std::byte* to) const;
  [[nodiscard]] bool is_in_memory(int first, int last, int row) const;
  [[nodiscard]] const std::byte* address(model::Extent at) const;

  PixelShape shape_;
  model::Extent size_;
  model::Rect present_;       // the pixels that are in memory; the rest are zeros
  model::SourceImage image_;  // of those pixels
  std::vector<std::byte> snapshot_;
};

}  // namespace pixtex::fast
