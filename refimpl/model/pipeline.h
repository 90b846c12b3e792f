// The pixel work behind a GL context. Every argument has been validated, and the floating-point
// environment is the default one. docs/arithmetic.md fixes each result to the bit.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>

#include "model/draw_state.h"
#include "model/framebuffer.h"
#include "model/triangle.h"

namespace pixtex::model {

// No side of a rectangle that is drawn, copied or read is longer.
inline constexpr int kMaxRectangleSize = 1 << 20;

enum class Buffer : std::uint8_t { kColor, kDepth, kStencil };

// A rectangle of one of the framebuffer's buffers. What lies outside the framebuffer is undefined,
// and reads as a stored zero would: so alpha is 1 where the framebuffer has none.
struct FramebufferRegion {
  const Framebuffer* framebuffer = nullptr;
  Rect rect;
  Buffer buffer = Buffer::kColor;
};

using PixelSource = std::variant<SourceImage, FramebufferRegion>;

inline Extent size_of(const PixelSource& source) {
  if (const auto* image = std::get_if<SourceImage>(&source)) return image->layout.size;
  const Rect& rect = std::get<FramebufferRegion>(source).rect;
  return {rect.width, rect.height, 1, 1};
}

// The values for the buffers that are to be cleared. Only buffers that exist are named.
struct ClearValues {
  std::optional<Color> color;
  std::optional<float> depth;
  std::optional<std::uint8_t> stencil;
};

// Each context has a pipeline of its own, which one thread calls at a time.
class Pipeline {
 public:
  virtual ~Pipeline() = default;

  // Asked of each subject in api/extensions.txt. The context offers only those that it has.
  [[nodiscard]] virtual bool implements(std::string_view extension) const = 0;

  // DrawPixels and CopyPixels. A copy acts as if all of its source were read first.
  virtual void draw_pixels(const DrawState& state, const PixelSource& source,
                           const Framebuffer& target) = 0;
  // `x` and `y` place the bitmap's lower left corner.
  virtual void draw_bitmap(const DrawState& state, const SourceImage& bitmap, int x, int y,
                           const Framebuffer& target) = 0;
  virtual void draw_triangle(const DrawState& state, const Triangle& triangle,
                             const Framebuffer& target) = 0;
  virtual void clear(const FragmentState& state, const ClearValues& values,
                     const Framebuffer& target) = 0;
  virtual void read_pixels(const TransferState& state, const FramebufferRegion& source,
                           const TargetImage& target) = 0;

  // Defines the texels from `offset` on, which counts from the first texel of the border.
  virtual void load_texels(const TransferState& state, const PixelSource& source,
                           const Extent& offset, TexelImage& target) = 0;
  // Defines the entries of a colour table from `offset` on. The source is never colour indices.
  virtual void load_table(const ScaleBias& scale_bias, const PixelSource& source, int offset,
                          TexelImage& target) = 0;
  // GetTexImage and GetColorTable, which differ in what they give for an alpha that is not stored.
  virtual void read_texels(const TexelImage& source, float missing_alpha,
                           const TargetImage& target) = 0;
};

}  // namespace pixtex::model
