#include "fast/traversal.h"

#include <algorithm>
#include <cstring>

namespace pixtex::fast {
namespace {

constexpr int kNarrowRow = kSpanLength / 4;

std::byte* color_address(const model::Framebuffer& framebuffer, int x, int y) {
  return framebuffer.color.data + framebuffer.color.layout.offset_of({x, y});
}

Span window_span(const model::Framebuffer& framebuffer, int x, int y) {
  const auto address = [pixel = framebuffer.index_of(x, y)](auto buffer) {
    return buffer.empty() ? nullptr : reinterpret_cast<std::byte*>(&buffer[pixel]);
  };
  return {.targets = {color_address(framebuffer, x, y), address(framebuffer.depth),
                      address(framebuffer.stencil)},
          .x = x,
          .y = y};
}

class RectangleRows {
 public:
  RectangleRows(const Rectangle& rectangle, const model::Framebuffer& target, Machine& machine)
      : source_(rectangle.source),
        columns_(rectangle.columns),
        rows_(rectangle.rows),
        is_repeatable_(rectangle.is_repeatable),
        target_(target),
        pixel_bytes_(static_cast<int>(target.color.layout.strides[0])),
        machine_(machine) {}

  void run(int first, int end) {
    if (is_repeatable_ && !columns_.is_zoomed() && columns_.count <= kNarrowRow)
      return run_narrow(first, end);
    for (int row = first; row < end; ++row) {
      const int y = rows_.first + row;
      if (is_repeatable_ && row > first && rows_.source(row) == rows_.source(row - 1)) {
        std::memcpy(color_address(target_, columns_.first, y),
                    color_address(target_, columns_.first, y - 1),
                    static_cast<std::size_t>(columns_.count) * pixel_bytes_);
        continue;
      }
      for (int column = 0; column < columns_.count; column += kSpanLength) {
        run_span(column, std::min(kSpanLength, columns_.count - column), rows_.source(row), y);
      }
    }
  }

 private:
  // Several rows make one span, which shares the cost of starting each step.
  void run_narrow(int first, int end) {
    const int width = columns_.count;
    const std::size_t source_bytes = static_cast<std::size_t>(width) * source_.shape().bytes();
    const std::size_t target_bytes = static_cast<std::size_t>(width) * pixel_bytes_;
    while (first < end) {
      const int height = std::min(kSpanLength / width, end - first);
      for (int i = 0; i < height; ++i) {
        const model::Extent at{columns_.first_source, rows_.source(first + i)};
        std::memcpy(&input_.bytes[i * source_bytes], source_.read(at, width, output_),
                    source_bytes);
      }
      machine_.run({.source = input_.bytes.data(), .targets = {output_.bytes.data()}},
                   height * width);
      for (int i = 0; i < height; ++i, ++first) {
        std::memcpy(color_address(target_, columns_.first, rows_.first + first),
                    &output_.bytes[i * target_bytes], target_bytes);
      }
    }
  }

  void run_span(int column, int count, int source_row, int y) {
    Span span = window_span(target_, columns_.first + column, y);
    if (!columns_.is_zoomed()) {
      span.source = source_.read({columns_.source(column), source_row}, count, input_);
      span.source_bytes = source_.shape().bytes();
      span.color_bytes = pixel_bytes_;
      return machine_.run(span, count);
    }
    const auto sources = std::span(columns_.sources).subspan(column, count);
    const auto [first, last] = std::minmax(sources.front(), sources.back());
    if (!is_repeatable_ || last - first >= count) {
      span.source = source_.pick(source_row, sources, input_);
      return machine_.run(span, count);
    }
    // Magnified pixels are worked out once, and spread afterwards.
    machine_.run({.source = source_.read({first, source_row}, last - first + 1, input_),
                  .targets = {output_.bytes.data()}},
                 last - first + 1);
    pick_pixels(output_.bytes.data(), first, sources, pixel_bytes_, span.targets[0]);
  }

  const Source& source_;
  const Placement& columns_;
  const Placement& rows_;
  bool is_repeatable_;
  const model::Framebuffer& target_;
  int pixel_bytes_;
  Machine& machine_;
  SpanBuffer input_;
  SpanBuffer output_;
};

struct Interval {
  std::int64_t first;
  std::int64_t end;
};

// Narrows a row's pixels to those on the inner side of an edge.
Interval inside_of(const model::Edge& edge, int y, Interval pixels) {
  if (pixels.first >= pixels.end) return pixels;
  const auto distance = [&](std::int64_t x) {
    return edge.per_x * x + edge.per_y * y + edge.constant;
  };
  const std::int64_t at_first = distance(pixels.first);
  const std::int64_t at_last = distance(pixels.end - 1);
  if (at_first < 0 && at_last < 0) return {};
  if (at_first < 0) return {pixels.end - 1 - at_last / edge.per_x, pixels.end};
  if (at_last < 0) return {pixels.first, pixels.first + 1 - at_first / edge.per_x};
  return pixels;
}

// Keeps the other bits of the bytes that it touches.
void write_bits(const SpanBuffer& pixels, int count, const model::TargetImage& bitmap,
                const model::Extent& at) {
  std::byte* row = bitmap.data + bitmap.layout.offset_of(at);
  for (int i = 0; i < count; ++i) {
    const BitPlace bit(bitmap.layout, at[0] + i);
    const bool is_set = (pixels.bytes[i] & std::byte{1}) != std::byte{0};
    row[bit.byte] = is_set ? row[bit.byte] | bit.mask : row[bit.byte] & ~bit.mask;
  }
}

// Rows of a packed image overlap if ROW_LENGTH is less than its width, and so on for each axis.
bool has_overlapping_rows(const model::ImageLayout& layout, const model::Extent& size) {
  const bool is_bitmap = layout.encoding.type == model::PixelType::kBitmap;
  std::ptrdiff_t length =
      is_bitmap ? BitPlace(layout, size[0] - 1).byte + 1 : layout.strides[0] * size[0];
  for (int axis = 1; axis < 4; ++axis) {
    if (size[axis] > 1 && std::abs(layout.strides[axis]) < length) return true;
    length += std::abs(layout.strides[axis]) * (size[axis] - 1);
  }
  return false;
}

}  // namespace

void run_rectangle(const Code& code, const Rectangle& rectangle, const model::Framebuffer& target,
                   const Threading& threading) {
  run_bands(code, rectangle.columns.count, rectangle.rows.count, threading,
            [&](Machine& machine, std::int64_t first, std::int64_t end) {
              RectangleRows(rectangle, target, machine)
                  .run(static_cast<int>(first), static_cast<int>(end));
            });
}

void run_box(const Code& code, const model::Rect& box, std::span<const model::Edge> edges,
             const model::Framebuffer& target, const Threading& threading) {
  const auto run_band = [&](Machine& machine, std::int64_t first, std::int64_t end) {
    for (auto y = static_cast<int>(box.y + first); y < box.y + end; ++y) {
      Interval pixels{box.x, box.x + box.width};
      for (const model::Edge& edge : edges) pixels = inside_of(edge, y, pixels);
      for (auto x = static_cast<int>(pixels.first); x < pixels.end; x += kSpanLength) {
        machine.run(window_span(target, x, y),
                    std::min(kSpanLength, static_cast<int>(pixels.end) - x));
      }
    }
  };
  run_bands(code, box.width, box.height, threading, run_band);
}

void run_image(const Code& code, const Source& source, const model::TargetImage& target,
               const Threading& threading) {
  const model::Extent& size = source.size();
  const bool is_bitmap = target.layout.encoding.type == model::PixelType::kBitmap;
  const auto run_band = [&](Machine& machine, std::int64_t first, std::int64_t end) {
    SpanBuffer input;
    SpanBuffer bits;
    for (std::int64_t row = first; row < end; ++row) {
      model::Extent at{0, static_cast<int>(row % size[1]),
                       static_cast<int>(row / size[1] % size[2]),
                       static_cast<int>(row / size[1] / size[2])};
      for (; at[0] < size[0]; at[0] += kSpanLength) {
        const int count = std::min(kSpanLength, size[0] - at[0]);
        std::byte* to = is_bitmap ? bits.bytes.data() : target.data + target.layout.offset_of(at);
        machine.run({.source = source.read(at, count, input), .targets = {to}}, count);
        if (is_bitmap) write_bits(bits, count, target, at);
      }
    }
  };
  // The later of two overlapping rows must win, as it does on one thread.
  run_bands(code, size[0], std::int64_t{size[1]} * size[2] * size[3],
            has_overlapping_rows(target.layout, size) ? Threading{} : threading, run_band);
}

}  // namespace pixtex::fast
