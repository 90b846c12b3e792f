// Random but valid values of the model, with a taste for special numbers.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>

#include "scene.h"

namespace pixtex::test {

class Dice {
 public:
  explicit Dice(std::uint32_t seed) : engine_(seed) {}

  std::uint32_t word() { return static_cast<std::uint32_t>(engine_()); }
  int between(int low, int high) { return low + static_cast<int>(word() % (high - low + 1)); }
  bool one_in(int n) { return between(1, n) == 1; }
  template <typename T>
  T one_of(std::initializer_list<T> choices) {
    return choices.begin()[word() % choices.size()];
  }
  template <typename Enum>
  Enum up_to(Enum last) {
    return static_cast<Enum>(between(0, static_cast<int>(last)));
  }

  float unit() { return static_cast<float>(word() >> 8) * 0x1p-24F; }
  float number();
  model::Color color();
  model::ScaleBias scale_bias();

  model::PixelEncoding color_encoding();
  model::PixelEncoding index_encoding(model::PixelFormat format);
  model::PixelEncoding depth_encoding();
  Image image(model::PixelEncoding encoding, const model::Extent& size, int dimensions = 2);
  Scene scene();
  model::Rect rect_near(const Scene& scene);

  model::InternalFormat internal_format();
  model::TexelImage texel_image(const model::InternalFormat& format, int dimensions,
                                const model::Extent& inner_size, int border);
  model::DrawState draw_state(const Scene& scene);
  model::Triangle triangle(const Scene& scene);

 private:
  void fill(Image& image);
  model::ColorTable table();
  void vary(model::TransferState& state);
  void vary(model::FragmentState& state);
  model::Texture texture();

  std::mt19937 engine_;
};

}  // namespace pixtex::test
