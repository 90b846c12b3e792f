#include "image/image_file.h"

#include <fmt/format.h>

#include <fstream>
#include <stdexcept>

#include "files/read.h"
#include "image/codecs.h"

namespace pixtex::image {
namespace {

// Room for the largest image in binary32, uncompressed.
constexpr std::size_t kMaxImageFileSize = std::size_t{320} << 20;

Image decode(const std::string& bytes, const std::optional<Size>& size) {
  const SizeCheck check_size = [&](std::int64_t width, std::int64_t height) {
    if (width > kMaxSide || height > kMaxSide || width * height > kMaxPixels) {
      throw std::runtime_error(
          fmt::format("the image is {}x{}, above the limit of {} on a side and {} pixels", width,
                      height, kMaxSide, kMaxPixels));
    }
    if (size && (width != size->width || height != size->height)) {
      throw Mismatch(
          fmt::format("the image is {}x{}, not {}x{}", width, height, size->width, size->height));
    }
  };
  if (bytes.starts_with("\x89PNG")) return decode_png(bytes, check_size);
  if (bytes.starts_with("v/1\x01")) return decode_exr(bytes, check_size);
  throw std::runtime_error(bytes.empty() ? "the file is empty" : "not a PNG or OpenEXR file");
}

}  // namespace

Format stored_format(Format format) {
  if (format == Format::kRgb565) return Format::kRgba8;
  return format == Format::kRgb10A2 ? Format::kRgba16 : format;
}

std::uint32_t stored_code(std::uint32_t code, Format format, std::size_t channel) {
  const Format stored = stored_format(format);
  return stored == format ? code : code_of(value_of(code, format, channel), stored, channel);
}

std::string_view extension_of(Format format) {
  return resolution_of(format).is_float ? ".exr" : ".png";
}

std::string encode(const Image& image) {
  return resolution_of(image.format).is_float ? encode_exr(image) : encode_png(image);
}

bool was_encoded_here(const std::filesystem::path& path) {
  std::string header(1024, '\0');
  std::ifstream(path, std::ios::binary).read(header.data(), std::ssize(header));
  return header.find(kSoftware) != std::string::npos;
}

Image read_image(const std::filesystem::path& path, std::optional<Size> size) {
  const std::string bytes = files::read_bytes(path, kMaxImageFileSize);
  try {
    return decode(bytes, size);
  } catch (const Mismatch& error) {
    throw Mismatch(fmt::format("{}: {}", path.string(), error.what()));
  } catch (const std::exception& error) {
    throw std::runtime_error(fmt::format("{}: {}", path.string(), error.what()));
  }
}

Image read_image_as(const std::filesystem::path& path, Size size, Format format) {
  Image image = read_image(path, size);
  const Format stored = image.format;
  if (stored == format) return image;
  if (stored != stored_format(format)) {
    throw Mismatch(fmt::format("{}: the image is {}, not {}", path.string(), name_of(stored),
                               name_of(format)));
  }
  image.format = format;
  for (Pixel& pixel : image.pixels) {
    const Pixel wide = pixel;
    for (const model::Channel channel : model::kChannels) {
      pixel[channel] = code_of(value_of(wide[channel], stored, channel), format, channel);
      if (stored_code(pixel[channel], format, channel) == wide[channel]) continue;
      const std::ptrdiff_t index = &pixel - image.pixels.data();
      throw Mismatch(fmt::format("{}: pixel ({}, {}) is {}, which stands for no {} colour",
                                 path.string(), index % size.width, index / size.width,
                                 to_string(wide, stored), name_of(format)));
    }
  }
  return image;
}

}  // namespace pixtex::image
