// The two file formats behind image_file.h. All of these throw std::exception.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "image/image.h"

namespace pixtex::image {

// Stands in the header of each file that is written.
inline constexpr std::string_view kSoftware = "pixtex image";

// Sees a file's width and height before anything is allocated for it, and throws to refuse it.
using SizeCheck = std::function<void(std::int64_t, std::int64_t)>;

// The format whose codes a file holds: PNG's channels have 8 or 16 bits.
Format stored_format(Format format);
// The code of stored_format() that is nearest in value.
std::uint32_t stored_code(std::uint32_t code, Format format, std::size_t channel);

std::string encode_png(const Image& image);
Image decode_png(std::string_view bytes, const SizeCheck& check_size);

std::string encode_exr(const Image& image);
Image decode_exr(const std::string& bytes, const SizeCheck& check_size);

}  // namespace pixtex::image
