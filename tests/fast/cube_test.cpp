// A colour cube has kernels and copies of its own, which only a large draw or a long run reaches.
#include <gtest/gtest.h>

#include <cmath>
#include <cstring>
#include <limits>
#include <random>

#include "scene.h"

namespace pixtex::test {
namespace {

using namespace model;

constexpr float kInfinity = std::numeric_limits<float>::infinity();
constexpr int kWidth = 259;
constexpr int kHeight = 4;

// Its texels are multiples of 1/255, but one in 16 of a float texture's is among `odd_values`.
Texture cube(const Extent& size, Wrap wrap, const std::vector<float>& odd_values) {
  auto image = std::make_shared<TexelImage>(TexelImage{.dimensions = 3, .size = size});
  if (!odd_values.empty()) image->format.resolution = {{32, 32, 32, 32}, true};
  std::minstd_rand random;
  image->texels.resize(static_cast<std::size_t>(size[0]) * size[1] * size[2]);
  for (Color& texel : image->texels) {
    for (float& value : texel.components) {
      const bool is_odd = !odd_values.empty() && random() % 16 == 0;
      value = is_odd ? odd_values[random() % odd_values.size()]
                     : static_cast<float>(random() % 256) / 255;
    }
  }
  return {.levels = {image},
          .sampler = {.wrap = {wrap, wrap, wrap},
                      .min_filter = Filter::kLinear,
                      .border_color = {2, 0.3F, -1, 1}}};
}

template <typename Element, typename Function>
void expect_agreement(PixelType type, const Function& element_at) {
  Image image({PixelFormat::kRgba, type}, {kWidth, kHeight, 1, 1});
  for (int i = 0; i < 4 * kWidth * kHeight; ++i) {
    const Element element = element_at(i / 4, i % 4);
    std::memcpy(image.target().data + sizeof element * i, &element, sizeof element);
  }
  const Scene scene({PixelFormat::kRgba, type}, kWidth, kHeight);
  DrawState state = plain_state(scene);
  state.texgen.extension = PixelTexture::kSgix;
  const auto draw = [&](Pipeline& pipeline, Scene& target) {
    pipeline.draw_pixels(state, image.source(), target.framebuffer());
  };
  for (const Extent& size :
       {Extent{2, 64, 4, 1}, {32, 2, 64, 1}, {64, 4, 2, 1}, {5, 1, 33, 1}, {4, 4, 128, 1}}) {
    for (const Wrap wrap : {Wrap::kClampToEdge, Wrap::kClamp, Wrap::kRepeat}) {
      for (const std::vector<float>& odd_values :
           {std::vector<float>{}, {-3, 7}, {kInfinity, -3e38F, 3e38F}}) {
        state.texture = cube(size, wrap, odd_values);
        EXPECT_EQ(disagreement(scene, draw), "") << size[0] << "x" << size[1] << "x" << size[2];
      }
    }
  }
}

TEST(Cube, EveryByteFindsItsPlaceOnEachAxis) {
  expect_agreement<std::uint8_t>(PixelType::kUnsignedByte, [](int pixel, int channel) {
    return static_cast<std::uint8_t>(pixel * (2 * channel * (pixel / 256) + 1) + 77 * channel);
  });
}

TEST(Cube, FloatsAtAndBesideEveryTexelsEdgeAndCentreFindTheirPlaces) {
  constexpr float kSpecial[] = {kInfinity, -kInfinity, NAN, -0.0F, 1e-40F, 3e38F, -3e38F};
  expect_agreement<float>(PixelType::kFloat, [&](int pixel, int channel) {
    const int turn = pixel + 37 * channel;
    if (turn % 41 < 7) return kSpecial[turn % 41];
    const float place = static_cast<float>(turn % 133 - 2) / 128;
    return turn % 3 == 0 ? place : std::nextafter(place, turn % 3 == 1 ? -kInfinity : kInfinity);
  });
}

}  // namespace
}  // namespace pixtex::test
