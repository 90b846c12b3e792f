#include "reference/texel.h"

#include "reference/conversion.h"

namespace pixtex::reference {

// [core.internal-formats]
Color assign_components(Color color, BaseFormat base) {
  const auto [r, g, b, a] = color.components;
  switch (base) {
    case BaseFormat::kAlpha: return {0, 0, 0, a};
    case BaseFormat::kLuminance: return {r, r, r, 1};
    case BaseFormat::kLuminanceAlpha: return {r, r, r, a};
    case BaseFormat::kIntensity: return {r, r, r, r};
    case BaseFormat::kRgb: return {r, g, b, 1};
    case BaseFormat::kRgba: break;
  }
  return color;
}

// Fixed point clamps to [0, 1], and floats do not. [ruling.float-range] [core.float-textures]
Color to_texel(Color color, const InternalFormat& format) {
  return convert(assign_components(color, format.base), format.resolution);
}

// Luminance and intensity come back as red alone. [core.get-tex-image] [SGI_color_table.get]
Color from_texel(Color texel, BaseFormat base, float missing_alpha) {
  const auto [r, g, b, a] = texel.components;
  switch (base) {
    case BaseFormat::kLuminance:
    case BaseFormat::kIntensity: return {r, 0, 0, missing_alpha};
    case BaseFormat::kLuminanceAlpha: return {r, 0, 0, a};
    case BaseFormat::kRgb: return {r, g, b, missing_alpha};
    case BaseFormat::kAlpha:
    case BaseFormat::kRgba: break;
  }
  return texel;
}

}  // namespace pixtex::reference
