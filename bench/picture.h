// The images that go in and come out.
#pragma once

#include <pixtex/tokens.h>

#include <array>
#include <cstddef>
#include <vector>

namespace pixtex::bench {

struct Size {
  int width = 0;
  int height = 0;

  [[nodiscard]] std::size_t pixels() const { return static_cast<std::size_t>(width) * height; }
};

// Four components a pixel, without gaps.
struct Picture {
  Picture(GLenum type, Size size);

  [[nodiscard]] float get(std::size_t pixel, std::size_t channel) const;
  void set(std::size_t pixel, std::size_t channel, float value);
  // The picture so many times over, one above the other.
  [[nodiscard]] Picture stacked(int times) const;

  GLenum type;  // UNSIGNED_BYTE, UNSIGNED_SHORT, HALF_FLOAT or FLOAT
  Size size;
  std::vector<std::byte> bytes;
};

enum class Content {
  kOpaque,       // a smooth picture with grain
  kFourChannel,  // the same, with alpha as varied as the colours
  kNoise,        // every colour equally likely, which is the worst for caches; opaque
};

Picture make_picture(Content content, GLenum type, Size size);

}  // namespace pixtex::bench
