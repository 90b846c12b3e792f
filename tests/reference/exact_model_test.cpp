// Holds the reference against OpenGL's equations as the text writes them, with a weight for each
// corner, in extended precision and from the integer codes.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "reference/order.h"

namespace pixtex::reference {
namespace {

using Real = long double;
using Exact = std::array<Real, 4>;

struct Scene {
  DrawState state;
  std::vector<std::vector<Exact>> texels;  // of each level
};

class Scenes {
 public:
  int below(int n) { return static_cast<int>(engine_() % static_cast<unsigned>(n)); }
  Real code(int bits) {
    return static_cast<Real>(below(1 << bits)) / static_cast<Real>((1 << bits) - 1);
  }
  Color color() { return rounded({code(8), code(8), code(8), code(8)}); }

  static Color rounded(const Exact& exact) {
    return each_channel([&](Channel c) { return static_cast<float>(exact[c]); });
  }

  Scene next() {
    constexpr std::array<int, 4> kFormats[] = {
        {5, 6, 5, 8}, {8, 8, 8, 8}, {10, 10, 10, 2}, {16, 16, 16, 16}};
    Scene scene;
    DrawState& state = scene.state;
    state.transfer.fragment_format = {kFormats[below(4)]};
    state.transfer.maps = std::make_shared<PixelMaps>();
    state.texgen = {.extension = below(2) == 0 ? PixelTexture::kSgis : PixelTexture::kSgix,
                    .lambda_source = static_cast<LambdaSource>(below(2))};
    state.environment = {static_cast<TextureFunction>(below(4)), color()};
    Texture& texture = state.texture.emplace();
    texture.sampler = {.mag_filter = static_cast<Filter>(below(2)),
                       .min_filter = static_cast<Filter>(below(2)),
                       .mipmap_filter = static_cast<MipmapFilter>(1 + below(2)),
                       .border_color = color()};
    for (Wrap& wrap : texture.sampler.wrap) wrap = static_cast<Wrap>(below(3));
    if (below(2) == 0) texture.post_filter = {color() - all(0.25F), color() * all(0.5F)};
    add_levels(scene);
    return scene;
  }

 private:
  void add_levels(Scene& scene) {
    TexelImage level{.dimensions = 1 + below(4), .size = {1, 1, 1, 1}, .border = below(2)};
    Extent inner{};
    for (int& side : inner) side = 2 << below(8 / level.dimensions);
    const int bits = 8 << below(2);
    for (int number = 0; number < (level.dimensions == 4 ? 1 : 2); ++number) {
      for (int axis = 0; axis < level.dimensions; ++axis)
        level.size[axis] = (inner[axis] >> number) + 2 * level.border;
      auto& exact =
          scene.texels.emplace_back(level.size[0] * level.size[1] * level.size[2] * level.size[3]);
      for (Exact& texel : exact) texel = {code(bits), code(bits), code(bits), code(bits)};
      level.texels.resize(exact.size());
      std::transform(exact.begin(), exact.end(), level.texels.begin(), rounded);
      scene.state.texture->levels.push_back(std::make_shared<TexelImage>(level));
    }
  }

  std::mt19937 engine_{20261218};
};

// Nothing for a nearest lookup on a texel's edge.
std::optional<Real> exact_level(const Scene& scene, std::size_t number, const Exact& coordinates,
                                Filter filter, Channel c) {
  const TexelImage& level = *scene.state.texture->levels[number];
  const Sampler& sampler = scene.state.texture->sampler;
  Real sum = 0;
  for (int corner = 0; corner < 1 << level.dimensions; ++corner) {
    Real weight = 1;
    Extent at{};
    bool is_outside = false;
    for (int axis = 0; axis < level.dimensions; ++axis) {
      const int size = level.inner_size(axis);
      const Wrap wrap = sampler.wrap[axis];
      const Real inset = wrap == Wrap::kClampToEdge ? 0.5L / size : 0;
      const Real s = coordinates[axis];
      Real u = size * (wrap == Wrap::kRepeat ? s - std::floor(s) : std::clamp(s, inset, 1 - inset));
      if (filter == Filter::kNearest && std::abs(s * size - std::round(s * size)) < 1e-9L)
        return std::nullopt;
      u = filter == Filter::kLinear ? u - 0.5L : std::min<Real>(std::floor(u), size - 1);
      const int far = corner >> axis & 1;
      const int i = static_cast<int>(std::floor(u)) + far;
      weight *= far == 1 ? u - std::floor(u) : 1 - (u - std::floor(u));
      at[axis] = (wrap == Wrap::kRepeat ? (i + size) % size : i) + level.border;
      is_outside = is_outside || at[axis] < 0 || at[axis] >= level.size[axis];
    }
    sum += weight *
           (is_outside ? sampler.border_color[c] : scene.texels[number][level.index_of(at)][c]);
  }
  return sum;
}

std::optional<Real> exact_texel(const Scene& scene, Exact group, Channel c) {
  const Texture& texture = *scene.state.texture;
  const Sampler& sampler = texture.sampler;
  const bool has_lambda = scene.state.texgen.lambda_source == LambdaSource::kAlpha;
  const Real lambda = has_lambda ? std::exchange(group[kAlpha], 1) : 0;
  if (scene.state.texgen.extension == PixelTexture::kSgis && texture.base().dimensions < 4) {
    if (group[kAlpha] == 0) return std::nullopt;
    for (Real& coordinate : group) coordinate /= group[kAlpha];
  }
  Real share = texture.levels.size() == 1 ? 0 : lambda;
  if (sampler.mipmap_filter == MipmapFilter::kNearest) share = share > 0.5L ? 1 : 0;
  const Filter filter = lambda > 0 ? sampler.min_filter : sampler.mag_filter;
  const auto fine = exact_level(scene, 0, group, filter, c);
  const auto coarse = exact_level(scene, texture.levels.size() - 1, group, filter, c);
  if (!fine || !coarse) return std::nullopt;
  const Real texel = (1 - share) * *fine + share * *coarse;
  return std::clamp<Real>(texel * texture.post_filter.scale[c] + texture.post_filter.bias[c], 0, 1);
}

std::optional<Real> exact_result(const Scene& scene, const Exact& group, Channel c) {
  const auto t = exact_texel(scene, group, c);
  const auto alpha = exact_texel(scene, group, kAlpha);
  if (!t || !alpha) return std::nullopt;
  const Real f = group[c];
  switch (scene.state.environment.function) {
    case TextureFunction::kReplace: return t;
    case TextureFunction::kModulate: return f * *t;
    case TextureFunction::kDecal: return c == kAlpha ? f : f * (1 - *alpha) + *t * *alpha;
    case TextureFunction::kBlend: break;
  }
  return c == kAlpha ? f * *t : f * (1 - *t) + scene.state.environment.color[c] * *t;
}

TEST(ExactModel, FixedPointResultsAreWithinJustOverHalfAnUlp) {
  Scenes scenes;
  const Stages stages;
  Real worst = 0;
  int compared = 0;
  for (int i = 0; i < 1000; ++i) {
    const Scene scene = scenes.next();
    const ColorFormat& format = scene.state.format();
    for (int pixel = 0; pixel < 40; ++pixel) {
      Exact group{};
      for (const Channel c : kChannels) group[c] = scenes.code(format.bits[c]);
      const Color result = texture_fragment(
          to_fragment(Scenes::rounded(group), scene.state, stages), scene.state, stages);
      for (const Channel c : kChannels) {
        const auto exact = exact_result(scene, group, c);
        if (!exact) continue;
        worst = std::max(
            worst, std::abs(bit_pattern(result, c, format) - *exact * all_ones(format.bits[c])));
        ASSERT_LE(worst, 0.51L) << "scene " << i << ", pixel " << pixel;
        ++compared;
      }
    }
  }
  EXPECT_GT(compared, 130000);
  EXPECT_GT(worst, 0.499L);
}

}  // namespace
}  // namespace pixtex::reference
