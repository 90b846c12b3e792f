// Colours, and the formats that they are stored in.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace pixtex::model {

enum Channel : std::uint8_t { kRed, kGreen, kBlue, kAlpha };
inline constexpr std::array<Channel, 4> kChannels = {kRed, kGreen, kBlue, kAlpha};

struct Color {
  std::array<float, 4> components{};

  constexpr float& operator[](std::size_t channel) { return components[channel]; }
  constexpr float operator[](std::size_t channel) const { return components[channel]; }
  bool operator==(const Color&) const = default;
};

// The one NaN that arithmetic gives. As an s10e5 it is 0x7E00.
inline constexpr std::uint32_t kCanonicalNan = 0x7FC00000;

// The resolution of a framebuffer, a texture or a table.
struct ColorFormat {
  std::array<int, 4> bits{8, 8, 8, 8};  // 0 for a channel that is not stored
  bool is_float = false;                // IEEE binary16 or binary32, by `bits`

  bool operator==(const ColorFormat&) const = default;
};

// The format of fragments on their way to a framebuffer. [ruling.fragment-alpha-bits]
constexpr ColorFormat fragment_format(ColorFormat framebuffer) {
  int& alpha = framebuffer.bits[kAlpha];
  if (alpha == 0) alpha = framebuffer.is_float ? framebuffer.bits[kRed] : 8;
  return framebuffer;
}

struct ScaleBias {
  Color scale{1, 1, 1, 1};
  Color bias{};

  [[nodiscard]] bool is_identity() const { return *this == ScaleBias{}; }
  bool operator==(const ScaleBias&) const = default;
};

// Column by column, as GL has it.
using Matrix = std::array<float, 16>;
inline constexpr Matrix kIdentityMatrix = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

}  // namespace pixtex::model
