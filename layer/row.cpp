#include "layer/row.h"

#include <algorithm>

namespace pixtex::layer {
namespace {

// clang-format off
#define PIXTEX_FORMAT_FAMILY(base, color, alpha)                                                  \
  InternalFormat{base, base, 8 * (color), 8 * (alpha)},                                           \
  InternalFormat{base##16F_ARB, base, 16 * (color), 16 * (alpha), true},                          \
  InternalFormat{base##32F_ARB, base, 32 * (color), 32 * (alpha), true}
#define PIXTEX_FORMAT_SIZES(base, color, alpha)                                                   \
  InternalFormat{base##4, base, 4 * (color), 4 * (alpha)},                                        \
  InternalFormat{base##8, base, 8 * (color), 8 * (alpha)},                                        \
  InternalFormat{base##12, base, 12 * (color), 12 * (alpha)},                                     \
  InternalFormat{base##16, base, 16 * (color), 16 * (alpha)}

constexpr auto kInternalFormats = std::to_array<InternalFormat>({
    PIXTEX_FORMAT_FAMILY(GL_ALPHA, 0, 1),     PIXTEX_FORMAT_SIZES(GL_ALPHA, 0, 1),
    PIXTEX_FORMAT_FAMILY(GL_LUMINANCE, 1, 0), PIXTEX_FORMAT_SIZES(GL_LUMINANCE, 1, 0),
    PIXTEX_FORMAT_FAMILY(GL_INTENSITY, 1, 0), PIXTEX_FORMAT_SIZES(GL_INTENSITY, 1, 0),
    PIXTEX_FORMAT_FAMILY(GL_RGB, 1, 0),       PIXTEX_FORMAT_SIZES(GL_RGB, 1, 0),
    PIXTEX_FORMAT_FAMILY(GL_RGBA, 1, 1),      PIXTEX_FORMAT_SIZES(GL_RGBA, 1, 1),
    PIXTEX_FORMAT_FAMILY(GL_LUMINANCE_ALPHA, 1, 1),
    {GL_LUMINANCE4_ALPHA4, GL_LUMINANCE_ALPHA, 4, 4},
    {GL_LUMINANCE6_ALPHA2, GL_LUMINANCE_ALPHA, 6, 2},
    {GL_LUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA, 8, 8},
    {GL_LUMINANCE12_ALPHA4, GL_LUMINANCE_ALPHA, 12, 4},
    {GL_LUMINANCE12_ALPHA12, GL_LUMINANCE_ALPHA, 12, 12},
    {GL_LUMINANCE16_ALPHA16, GL_LUMINANCE_ALPHA, 16, 16},
    {GL_R3_G3_B2, GL_RGB, 3, 0},
    {GL_RGB5, GL_RGB, 5, 0},
    {GL_RGB10, GL_RGB, 10, 0},
    {GL_RGBA2, GL_RGBA, 2, 2},
    {GL_RGB5_A1, GL_RGBA, 5, 1},
    {GL_RGB10_A2, GL_RGBA, 10, 2},
});
#undef PIXTEX_FORMAT_SIZES
#undef PIXTEX_FORMAT_FAMILY
// clang-format on

bool has_hue(GLenum base) { return base == GL_RGB || base == GL_RGBA; }

}  // namespace

std::array<int, 6> InternalFormat::sizes() const {
  if (has_hue(base))
    return {color_bits, color_bits, token == GL_R3_G3_B2 ? 2 : color_bits, alpha_bits};
  if (base == GL_INTENSITY) return {0, 0, 0, 0, 0, color_bits};
  return {0, 0, 0, alpha_bits, color_bits, 0};
}

Color InternalFormat::stored(Color color) const {
  const auto keep = [&](float value, int bits, float absent) {
    return bits == 0 ? absent : decode(encode(value, bits, is_float), bits, is_float);
  };
  const float red = keep(color[0], color_bits, 0);
  const float alpha = base == GL_INTENSITY ? red : keep(color[3], alpha_bits, 1);
  if (!has_hue(base)) return {red, red, red, alpha};
  return {red, keep(color[1], color_bits, 0), keep(color[2], sizes()[2], 0), alpha};
}

std::optional<InternalFormat> find_internal_format(GLenum token) {
  for (const InternalFormat& format : kInternalFormats) {
    if (format.token == token) return format;
  }
  return std::nullopt;
}

std::array<int, 4> channels_of(GLenum base) {
  const int color = base != GL_ALPHA ? 1 : 0;
  return {color, color, color, base != GL_LUMINANCE && base != GL_RGB ? 1 : 0};
}

void Row::replace(int first, std::span<const Color> colors) {
  Colors changed = entries ? *entries : Colors(width);
  std::transform(colors.begin(), colors.end(), changed.begin() + first,
                 [&](const Color& color) { return format.stored(color); });
  entries = std::make_shared<const Colors>(std::move(changed));
}

Colors Row::queried(float alpha) const {
  Colors colors = entries ? *entries : Colors();
  for (Color& color : colors) {
    if (!has_hue(format.base)) color[1] = color[2] = 0;
    if (format.alpha_bits == 0) color[3] = alpha;
  }
  return colors;
}

}  // namespace pixtex::layer
