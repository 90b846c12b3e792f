// Images in the program's memory. The driver converts them to and from floats, by way of a texture,
// so every format, type and storage mode means here what it means to the driver.
#pragma once

#include <optional>

#include "layer/context.h"

namespace pixtex::layer {

struct Extent {
  GLsizei width;
  GLsizei height = 1;
  GLsizei depth = 1;
  bool is_volume = false;

  [[nodiscard]] std::size_t count() const { return std::size_t{1} * width * height * depth; }
};

struct ClientImage {
  Extent extent;
  GLenum format;
  GLenum type;
  const void* pixels;
};

// Whether a format holds normalised colours: not indices, depth, stencil or integers.
bool is_color_format(GLenum format);
// Whether its groups are RGBA by the end of pixel transfer.
inline bool becomes_rgba(GLenum format) {
  return format == GL_COLOR_INDEX || is_color_format(format);
}

using ImageStep = std::function<void(Context&, const ClientImage&)>;

// As submit. A list keeps a copy of the image, and the unpack state that it was compiled under.
void submit_image(Context& context, const ClientImage& image, const ImageStep& command);

// These two give the pixels after the driver's scale, bias and maps, unclamped. They give nothing
// if the driver raised an error.
std::optional<Colors> unpack(Context& context, const ClientImage& image);
std::optional<Colors> read_framebuffer(Context& context, GLint x, GLint y, Extent extent);

// Writes the colours as GetTexImage does.
void pack(Context& context, const Colors& colors, Extent extent, GLenum format, GLenum type,
          void* pixels);

// Hands the colours to a command that gives them to the driver, which will take them as they are.
void with_plain_image(Context& context, const Colors& colors, Extent extent,
                      const ImageStep& command);

}  // namespace pixtex::layer
