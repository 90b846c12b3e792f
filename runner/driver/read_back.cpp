#include "driver/read_back.h"

#include <algorithm>
#include <bit>
#include <optional>

#include "driver/guarded_buffer.h"
#include "driver/plain_state.h"
#include "tokens/pixel_tokens.h"

namespace pixtex::driver {
namespace {

constexpr int kMostPixelsInBand = 1 << 18;

// One whose type OpenGL 1.0 has, and that holds each value of `format` with bits to spare.
image::Format wider_than(image::Format format) {
  return image::resolution_of(format).bits[model::kRed] < 16 ? image::Format::kRgba16
                                                             : image::Format::kRgba32f;
}

bool has_type_of(image::Format format, const Features& features) {
  const model::PixelType type = image::encoding_of(format).type;
  if (type == model::PixelType::kHalfFloat) return features.supplies("GL_ARB_half_float_pixel");
  return model::bit_fields(type).empty() || features.supplies("GL_VERSION_1_2");
}

image::Image read_band(const EntryPoints& gl, image::Format format, const model::Rect& region,
                       Observation& seen) {
  const model::PixelEncoding encoding = image::encoding_of(format);
  GuardedBuffer buffer(size_of(encoding) * static_cast<std::size_t>(region.width) *
                       static_cast<std::size_t>(region.height));
  PIXTEX_GL(gl, glReadPixels)
  (region.x, region.y, region.width, region.height, tokens::token_of(encoding.format),
   tokens::token_of(encoding.type), buffer.data());
  if (auto errors = gl.take_errors(); !errors.empty()) seen.errors = std::move(errors);
  seen.overran = seen.overran || buffer.was_overrun();
  return image::from_bytes(format, region.width, region.height, std::move(buffer).release());
}

// A large region is read in bands, so that it is not held twice.
image::Image read_as(const EntryPoints& gl, image::Format format, const model::Rect& region,
                     Observation& seen) {
  const int rows = std::max(kMostPixelsInBand / region.width, 1);
  if (region.height <= rows) return read_band(gl, format, region, seen);
  image::Image whole{format, region.width, region.height};
  whole.pixels.reserve(static_cast<std::size_t>(region.width) *
                       static_cast<std::size_t>(region.height));
  for (int y = 0; y < region.height; y += rows) {
    const image::Image band =
        read_band(gl, format,
                  {region.x, region.y + y, region.width, std::min(rows, region.height - y)}, seen);
    whole.pixels.insert(whole.pixels.end(), band.pixels.begin(), band.pixels.end());
  }
  return whole;
}

// ReadPixels need not round, so code 17 of 31 may come back as 16.999998, and so as 16. The wider
// type has the bits to show that. It is believed only if that is all that the two differ by.
void undo_truncation(image::Image& image, const image::Image& wide) {
  const std::array<int, 4> bits = image::resolution_of(image.format).bits;
  const bool is_float = wide.format == image::Format::kRgba32f;
  std::optional<image::Image> mended;
  for (std::size_t i = 0; i < image.pixels.size(); ++i) {
    const image::Pixel read = image.pixels[i];
    const image::Pixel exact = wide.pixels[i];
    image::Pixel pixel = read;
    for (const model::Channel c : model::kChannels) {
      const std::uint32_t largest = (1U << bits[c]) - 1;
      const double value = is_float ? std::bit_cast<float>(exact[c]) : exact[c] * (1.0 / 0xFFFF);
      const double excess = value * largest - pixel[c];
      const bool is_near = excess > -0.75 && excess < 1.25;
      if (!is_near) return;
      if (excess > 0.75 && pixel[c] < largest) ++pixel[c];
    }
    if (pixel == read) continue;
    if (!mended) mended = image;
    mended->pixels[i] = pixel;
  }
  if (mended) image = *std::move(mended);
}

}  // namespace

Observation read_back(const EntryPoints& gl, image::Format format, const model::Rect& region,
                      bool may_truncate) {
  Observation seen;
  const PlainState state = PlainState::for_reading(gl);
  if (!has_type_of(format, gl.features())) {
    seen.image = image::converted(read_as(gl, wider_than(format), region, seen), format);
  } else {
    seen.image = read_as(gl, format, region, seen);
    if (may_truncate && !image::resolution_of(format).is_float) {
      undo_truncation(*seen.image, read_as(gl, wider_than(format), region, seen));
    }
  }
  state.restore();
  return seen;
}

}  // namespace pixtex::driver
