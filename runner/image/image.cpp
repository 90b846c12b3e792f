#include "image/image.h"

#include <Imath/half.h>
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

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
