#include "gl/client_image.h"

#include "tokens/pixel_tokens.h"

namespace pixtex::gl {
namespace {

model::ImageLayout checked_layout(model::PixelEncoding encoding, const model::Extent& size,
                                  int dimensions, const model::PixelStore& store,
                                  const void* pixels) {
  check_size(size);
  const auto layout = known(lay_out(encoding, size, dimensions, store), GL_INVALID_VALUE);
  // The bytes of 2^27 texels of four floats, twice over, is more than any real image has.
  const double bytes =
      static_cast<double>(size_of(encoding)) * size[0] * size[1] * size[2] * size[3];
  require(bytes <= 32 * kMaxTexels, GL_OUT_OF_MEMORY);
  require(pixels != nullptr || layout.length == 0, GL_INVALID_VALUE);
  return layout;
}

}  // namespace

// [core.pixel-errors]
model::PixelEncoding checked_encoding(GLenum format, GLenum type) {
  const model::PixelEncoding encoding{known(tokens::pixel_format(format)),
                                      known(tokens::pixel_type(type))};
  require(tokens::is_allowed(encoding), type == GL_BITMAP ? GL_INVALID_ENUM : GL_INVALID_OPERATION);
  return encoding;
}

void check_size(const model::Extent& size) {
  for (const int side : size)
    require(side >= 0 && side <= model::kMaxRectangleSize, GL_INVALID_VALUE);
}

bool is_depth_or_stencil(model::PixelEncoding encoding) {
  return encoding.format == model::PixelFormat::kDepthComponent ||
         encoding.format == model::PixelFormat::kStencilIndex;
}

void require_color_encoding(model::PixelEncoding encoding) {
  require(!is_depth_or_stencil(encoding) && encoding.format != model::PixelFormat::kColorIndex,
          GL_INVALID_ENUM);
}

model::TargetImage packed_image(const Context& gl, model::PixelEncoding encoding,
                                const model::Extent& size, int dimensions, void* pixels) {
  return {checked_layout(encoding, size, dimensions, gl.stores.pack, pixels),
          static_cast<std::byte*>(pixels)};
}

ClientImage::ClientImage(const Context& gl, const model::Extent& size, int dimensions,
                         GLenum format, GLenum type, const void* pixels)
    : size_(size),
      dimensions_(dimensions),
      format_(format),
      type_(type),
      store_(gl.stores.unpack),
      pixels_(static_cast<const std::byte*>(pixels)) {
  if (!gl.open_list) return;
  model::ImageLayout layout;
  try {
    layout = source().layout;
  } catch (const Error&) {
    return;  // The command will raise it when it runs.
  }
  copy_ = std::make_shared<std::vector<std::byte>>(pixels_ + layout.start, pixels_ + layout.length);
}

model::SourceImage ClientImage::source() const {
  model::SourceImage image{checked_layout(encoding(), size_, dimensions_, store_, pixels_),
                           pixels_};
  if (copy_) {
    image.data = copy_->data();
    image.layout.length -= image.layout.start;
    image.layout.start = 0;
  }
  return image;
}

}  // namespace pixtex::gl
