// The images that a program hands to GL, or asks it to fill.
#pragma once

#include <memory>
#include <vector>

#include "gl/context.h"

namespace pixtex::gl {

// Raises the error for a <format> or a <type> that is unknown, or that does not suit the other.
model::PixelEncoding checked_encoding(GLenum format, GLenum type);
// Raises the error for a side that is negative or absurd.
void check_size(const model::Extent& size);

bool is_depth_or_stencil(model::PixelEncoding encoding);
// Raises INVALID_ENUM for indices and depths.
void require_color_encoding(model::PixelEncoding encoding);

// Where a query puts its image, under the current pack state.
model::TargetImage packed_image(const Context& gl, model::PixelEncoding encoding,
                                const model::Extent& size, int dimensions, void* pixels);

// An image argument as it stood when its command was issued, not yet checked. While a display list
// is open, it owns a copy of the pixels. [core.display-list-images]
class ClientImage {
 public:
  ClientImage(const Context& gl, const model::Extent& size, int dimensions, GLenum format,
              GLenum type, const void* pixels);

  [[nodiscard]] const model::Extent& size() const { return size_; }
  [[nodiscard]] bool is_null() const { return pixels_ == nullptr; }
  // Both raise the errors of a bad argument.
  [[nodiscard]] model::PixelEncoding encoding() const { return checked_encoding(format_, type_); }
  [[nodiscard]] model::SourceImage source() const;

 private:
  model::Extent size_;
  int dimensions_;
  GLenum format_;
  GLenum type_;
  model::PixelStore store_;
  const std::byte* pixels_;
  std::shared_ptr<const std::vector<std::byte>> copy_;  // from the first pixel to the last
};

}  // namespace pixtex::gl
