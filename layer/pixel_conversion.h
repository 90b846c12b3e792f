// Between images and floats. The driver converts them, by way of a texture, so every format and
// type means here what it means to the driver.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "layer/context.h"

namespace pixtex::layer {

// These two give the pixels after the driver's scale, bias and maps, unclamped. They give nothing
// after raising an error.
std::optional<Colors> unpack(Context& context, const ClientImage& image);
std::optional<Colors> read_framebuffer(Context& context, GLint x, GLint y, Extent extent);

// A level of the bound texture, which has `count` texels, as a query gives it.
Colors read_texture(Context& context, GLenum target, GLint level, std::size_t count);

// Writes a 2D image as GetTexImage does. False after raising an error.
bool pack(Context& context, std::span<const Color> colors, Extent extent, GLenum format,
          GLenum type, void* pixels);

// Gives an image to one of the driver's commands.
using ImageCommand = std::function<void(const ClientImage&)>;

// The driver will take the colours as they are.
void with_plain_image(Context& context, const Colors& colors, Extent extent,
                      const ImageCommand& command);

// For texture definition: the image, after the colour tables and the matrix if they would change
// it.
void with_transferred_image(Context& context, const ClientImage& image,
                            const ImageCommand& command);

}  // namespace pixtex::layer
