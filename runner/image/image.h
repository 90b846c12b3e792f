// The contents of a framebuffer, in its own units.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/color.h"
#include "model/pixel_encoding.h"

namespace pixtex::image {

enum class Format : std::uint8_t { kRgb565, kRgba8, kRgb10A2, kRgba16, kS10e5, kRgba32f };

struct FormatFacts {
  std::string_view name;          // as a case file spells it
  model::PixelEncoding encoding;  // the format and type that hold a pixel exactly
  std::uint32_t internal_format;  // of a renderbuffer
};

inline constexpr std::array<Format, 6> kFormats = {Format::kRgb565,  Format::kRgba8,
                                                   Format::kRgb10A2, Format::kRgba16,
                                                   Format::kS10e5,   Format::kRgba32f};

const FormatFacts& facts_of(Format format);
inline std::string_view name_of(Format format) { return facts_of(format).name; }
inline model::PixelEncoding encoding_of(Format format) { return facts_of(format).encoding; }
model::ColorFormat resolution_of(Format format);
std::optional<Format> format_named(std::string_view name);

// For each channel, the code of a fixed-point value or the bit pattern of a float. 0 for a channel
// that the format lacks.
using Pixel = std::array<std::uint32_t, 4>;

struct Image {
  Format format = Format::kRgba8;
  int width = 0;
  int height = 0;
  std::vector<Pixel> pixels;  // row by row, from the lowest

  bool operator==(const Image&) const = default;
};

// From pixels as encoding_of(format) lays them out, with no padding.
Image from_bytes(Format format, int width, int height, std::vector<std::byte> bytes);
// Each value becomes the nearest that `format` has.
Image converted(const Image& image, Format format);

// The number that a channel's code or pattern stands for.
double value_of(std::uint32_t code, Format format, std::size_t channel);
// The nearest code or pattern. Ties go to even; fixed point is clamped first.
std::uint32_t code_of(double value, Format format, std::size_t channel);
// For people: "(0, 255, 0, 255)", or "(0.5, -0, inf, nan:0x7d01)".
std::string to_string(const Pixel& pixel, Format format);

}  // namespace pixtex::image
