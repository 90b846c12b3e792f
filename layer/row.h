// One-dimensional images that the layer stores itself: colour tables, and the levels of a texture
// that is too wide for the driver.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "layer/driver.h"

namespace pixtex::layer {

inline constexpr int kWidestRow = 65536;

struct InternalFormat {
  GLenum token = GL_RGBA;
  GLenum base = GL_RGBA;
  int color_bits = 0;
  int alpha_bits = 0;
  bool is_float = false;

  // The resolution of red, green, blue, alpha, luminance and intensity, in that order.
  [[nodiscard]] std::array<int, 6> sizes() const;
  // The colour that a lookup gives, once `color` is stored in this format.
  [[nodiscard]] Color stored(Color color) const;
};

// The formats of OpenGL 1.2 and ARB_texture_float, without the component counts 1 to 4.
std::optional<InternalFormat> find_internal_format(GLenum token);

// Which of red, green, blue and alpha a base format gives values for.
std::array<int, 4> channels_of(GLenum base);

struct Row {
  InternalFormat format;
  int width = 0;  // with the border
  int border = 0;
  // As a lookup gives them. They are never changed in place, so their address tells whether the
  // driver's copy is current. Null for a proxy.
  std::shared_ptr<const Colors> entries;

  void replace(int first, std::span<const Color> colors);
  // As a query gives them: luminance and intensity in red alone, and `alpha` where there is none.
  [[nodiscard]] Colors queried(float alpha) const;
};

}  // namespace pixtex::layer
