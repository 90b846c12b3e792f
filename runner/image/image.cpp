#include "image/image.h"

#include <Imath/half.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

#include "model/framebuffer.h"
#include "pixtex/tokens.h"

namespace pixtex::image {
namespace {

using model::PixelFormat;
using model::PixelType;

constexpr std::array<FormatFacts, kFormats.size()> kFormatFacts = {{
    {"rgb565", {PixelFormat::kRgb, PixelType::kUnsignedShort565}, GL_RGB565},
    {"rgba8", {PixelFormat::kRgba, PixelType::kUnsignedByte}, GL_RGBA8},
    {"rgb10_a2", {PixelFormat::kRgba, PixelType::kUnsignedInt2101010Rev}, GL_RGB10_A2},
    {"rgba16", {PixelFormat::kRgba, PixelType::kUnsignedShort}, GL_RGBA16},
    {"s10e5", {PixelFormat::kRgba, PixelType::kHalfFloat}, GL_RGBA16F},
    {"rgba32f", {PixelFormat::kRgba, PixelType::kFloat}, GL_RGBA32F},
}};

double largest_code(Format format, std::size_t channel) {
  return static_cast<double>((1U << resolution_of(format).bits[channel]) - 1);
}

// Rounding twice, by way of binary32, could move a value onto a tie that it did not start on.
float rounded_to_odd(double value) {
  const auto nearest = static_cast<float>(value);
  if (!std::isfinite(nearest) || nearest == value) return nearest;
  const auto bits = std::bit_cast<std::uint32_t>(nearest);
  return std::bit_cast<float>((std::abs(nearest) > std::abs(value) ? bits - 1 : bits) | 1U);
}

template <typename Element>
void unpack_elements(const std::byte* bytes, std::vector<Pixel>& pixels) {
  for (Pixel& pixel : pixels) {
    std::array<Element, 4> elements;
    std::memcpy(&elements, bytes, sizeof elements);
    std::copy(elements.begin(), elements.end(), pixel.begin());
    bytes += sizeof elements;
  }
}

template <typename Word>
void unpack_fields(const std::byte* bytes, model::PixelType type, std::vector<Pixel>& pixels) {
  const auto fields = model::bit_fields(type);
  for (Pixel& pixel : pixels) {
    Word word;
    std::memcpy(&word, bytes, sizeof word);
    for (std::size_t i = 0; i < fields.size(); ++i) {
      pixel[i] = (word >> fields[i].shift) & ((1U << fields[i].bits) - 1);
    }
    bytes += sizeof word;
  }
}

void unpack_image(const std::byte* bytes, Image& image) {
  const model::PixelType type = encoding_of(image.format).type;
  const bool is_packed = !model::bit_fields(type).empty();
  if (size_of(type) == 1) return unpack_elements<std::uint8_t>(bytes, image.pixels);
  if (is_packed && size_of(type) == 2)
    return unpack_fields<std::uint16_t>(bytes, type, image.pixels);
  if (is_packed) return unpack_fields<std::uint32_t>(bytes, type, image.pixels);
  if (size_of(type) == 2) return unpack_elements<std::uint16_t>(bytes, image.pixels);
  unpack_elements<std::uint32_t>(bytes, image.pixels);
}

}  // namespace

const FormatFacts& facts_of(Format format) {
  return kFormatFacts[static_cast<std::size_t>(format)];
}

std::optional<Format> format_named(std::string_view name) {
  for (const Format format : kFormats) {
    if (name_of(format) == name) return format;
  }
  return std::nullopt;
}

model::ColorFormat resolution_of(Format format) { return color_format(encoding_of(format)); }

double value_of(std::uint32_t code, Format format, std::size_t channel) {
  if (format == Format::kRgba32f) return std::bit_cast<float>(code);
  if (format == Format::kS10e5) return imath_half_to_float(static_cast<std::uint16_t>(code));
  const double largest = largest_code(format, channel);
  return largest == 0 ? 1 : code / largest;
}

std::uint32_t code_of(double value, Format format, std::size_t channel) {
  if (format == Format::kRgba32f) return std::bit_cast<std::uint32_t>(static_cast<float>(value));
  if (format == Format::kS10e5) return imath_float_to_half(rounded_to_odd(value));
  const double clamped = value > 0 ? std::min(value, 1.0) : 0;
  return static_cast<std::uint32_t>(std::nearbyint(clamped * largest_code(format, channel)));
}

Image from_bytes(Format format, int width, int height, std::vector<std::byte> bytes) {
  Image image{format, width, height,
              std::vector<Pixel>(bytes.size() / size_of(encoding_of(format)))};
  unpack_image(bytes.data(), image);
  return image;
}

Image converted(const Image& image, Format format) {
  Image result{format, image.width, image.height};
  for (Pixel pixel : image.pixels) {
    for (const model::Channel c : model::kChannels) {
      // By way of a double, a signalling NaN would be quieted.
      pixel[c] = image.format == Format::kRgba32f && format == Format::kS10e5
                     ? imath_float_to_half(std::bit_cast<float>(pixel[c]))
                     : code_of(value_of(pixel[c], image.format, c), format, c);
    }
    result.pixels.push_back(pixel);
  }
  return result;
}

std::string to_string(const Pixel& pixel, Format format) {
  const model::ColorFormat resolution = resolution_of(format);
  std::vector<std::string> channels;
  for (const model::Channel channel : model::kChannels) {
    if (resolution.bits[channel] == 0) continue;
    const auto value = static_cast<float>(value_of(pixel[channel], format, channel));
    channels.push_back(!resolution.is_float ? fmt::to_string(pixel[channel])
                       : std::isnan(value)  ? fmt::format("nan:{:#x}", pixel[channel])
                                            : fmt::to_string(value));
  }
  return fmt::format("({})", fmt::join(channels, ", "));
}

}  // namespace pixtex::image
