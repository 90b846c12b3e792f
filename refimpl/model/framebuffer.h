#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "model/color.h"
#include "model/image_layout.h"

namespace pixtex::model {

inline constexpr int kMaxFramebufferSize = 1 << 16;
inline constexpr int kDepthBits = 24;
inline constexpr std::uint32_t kMaxDepth = (1U << kDepthBits) - 1;
inline constexpr int kStencilBits = 8;

// A view of the buffers that a context draws to. Row 0 is the lowest.
struct Framebuffer {
  // The program's own buffer: three or four channels, in unsigned codes of up to 16 bits or in
  // floats. Its rows may run downwards in memory.
  TargetImage color;
  // Row by row without gaps; empty where the context has none.
  std::span<std::uint32_t> depth;
  std::span<std::uint8_t> stencil;

  [[nodiscard]] int width() const { return color.layout.size[0]; }
  [[nodiscard]] int height() const { return color.layout.size[1]; }
  [[nodiscard]] Rect bounds() const { return {0, 0, width(), height()}; }
  [[nodiscard]] bool contains(std::int64_t x, std::int64_t y) const {
    return x >= 0 && x < width() && y >= 0 && y < height();
  }
  [[nodiscard]] std::size_t index_of(int x, int y) const {
    return static_cast<std::size_t>(y) * static_cast<std::size_t>(width()) +
           static_cast<std::size_t>(x);
  }
};

// The resolution of a colour buffer with this encoding.
ColorFormat color_format(PixelEncoding encoding);

}  // namespace pixtex::model
