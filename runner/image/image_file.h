// Images as files: PNG for fixed point and OpenEXR for floats, bit-exact and upright in a viewer.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "image/image.h"

namespace pixtex::image {

inline constexpr int kMaxSide = 1 << 16;
inline constexpr std::int64_t kMaxPixels = 1 << 24;

struct Size {
  int width = 0;
  int height = 0;
};

// A sound file, but of another size or format than was asked for.
class Mismatch : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// ".png" or ".exr".
std::string_view extension_of(Format format);

// The contents of such a file. The image is not empty.
std::string encode(const Image& image);

// Whether encode() made this file, so that it can be made again.
bool was_encoded_here(const std::filesystem::path& path);

// Any PNG or OpenEXR file, with no gamma applied, as rgba8, rgba16, s10e5 or rgba32f. Throws
// std::runtime_error, "<path>: <cause>", for one that is damaged, too large or not of `size`.
Image read_image(const std::filesystem::path& path, std::optional<Size> size = std::nullopt);

// The image that encode() was given. Throws likewise, also if the file holds another format.
Image read_image_as(const std::filesystem::path& path, Size size, Format format);

}  // namespace pixtex::image
