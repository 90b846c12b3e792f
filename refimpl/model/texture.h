// Texture images, colour tables, and the state that texturing depends on.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "extensions/index_mode/state.h"
#include "extensions/scale_bias/state.h"
#include "model/color.h"
#include "model/image_layout.h"

namespace pixtex::model {

inline constexpr int kMaxTextureSize = 1 << 16;
inline constexpr int kMaxLevels = 17;

enum class BaseFormat : std::uint8_t {
  kAlpha,
  kLuminance,
  kLuminanceAlpha,
  kIntensity,
  kRgb,
  kRgba,
};

constexpr bool has_color(BaseFormat base) { return base != BaseFormat::kAlpha; }
constexpr bool has_alpha(BaseFormat base) {
  return base != BaseFormat::kLuminance && base != BaseFormat::kRgb;
}

struct InternalFormat {
  BaseFormat base = BaseFormat::kRgba;
  ColorFormat resolution;  // of Rt, Gt, Bt and At; 0 bits for those that `base` lacks

  bool operator==(const InternalFormat&) const = default;
};

// One level of a texture, or a colour table. A texel is held as (Rt, Gt, Bt, At), already rounded
// to the format's resolution: luminance stands in the first three and intensity in all four.
// Colours that the format lacks are 0, and an alpha that it lacks is 1.
struct TexelImage {
  InternalFormat format;
  int dimensions = 1;
  Extent size{0, 1, 1, 1};  // with the border
  int border = 0;
  std::vector<Color> texels;   // s runs fastest
  std::uint64_t revision = 0;  // rises whenever the texels change

  [[nodiscard]] int border_of(int axis) const { return axis < dimensions ? border : 0; }
  [[nodiscard]] int inner_size(int axis) const { return size[axis] - 2 * border_of(axis); }
  // `at` counts from the first texel of the border.
  [[nodiscard]] std::size_t index_of(const Extent& at) const {
    std::size_t index = 0;
    for (int axis = 3; axis >= 0; --axis) {
      index = index * static_cast<std::size_t>(size[axis]) + static_cast<std::size_t>(at[axis]);
    }
    return index;
  }
};

struct ColorTable {
  std::shared_ptr<const TexelImage> entries;  // null if the table is disabled or empty
  IndexMode index_mode = IndexMode::kArithmetic;
};

enum class Wrap : std::uint8_t { kRepeat, kClamp, kClampToEdge };
enum class Filter : std::uint8_t { kNearest, kLinear };
enum class MipmapFilter : std::uint8_t { kNone, kNearest, kLinear };

struct Sampler {
  std::array<Wrap, 4> wrap{};
  Filter mag_filter = Filter::kLinear;
  Filter min_filter = Filter::kNearest;                // within a level
  MipmapFilter mipmap_filter = MipmapFilter::kLinear;  // between levels
  float min_lod = -1000;
  float max_lod = 1000;
  Color border_color;  // as it was given, not yet converted to the texture's format
};

// A complete texture.
struct Texture {
  // From the base level to the last that may be used. Only the base level without mipmapping.
  std::vector<std::shared_ptr<const TexelImage>> levels;
  Sampler sampler;
  PostFilterScaleBias post_filter;

  [[nodiscard]] const TexelImage& base() const { return *levels.front(); }
};

enum class TextureFunction : std::uint8_t { kReplace, kModulate, kDecal, kBlend };

struct TextureEnvironment {
  TextureFunction function = TextureFunction::kModulate;
  Color color;
};

}  // namespace pixtex::model
