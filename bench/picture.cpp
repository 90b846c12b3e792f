#include "picture.h"

#include <Imath/half.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <random>

namespace pixtex::bench {
namespace {

constexpr float kGrain = 4.0F / 255;  // the most that it moves a component, either way

std::size_t component_bytes(GLenum type) {
  return type == GL_UNSIGNED_BYTE ? 1 : type == GL_FLOAT ? 4 : 2;
}

template <typename T>
float load_component(const std::byte* from) {
  T value;
  std::memcpy(static_cast<void*>(&value), from, sizeof(value));
  return static_cast<float>(value);
}

template <typename T>
void store_component(T value, std::byte* to) {
  std::memcpy(to, &value, sizeof(value));
}

// A sine for each channel, of its own frequency and phase.
std::vector<std::array<float, 4>> waves(int length, std::array<float, 4> radians) {
  std::vector<std::array<float, 4>> values(length);
  for (int i = 0; i < length; ++i) {
    for (std::size_t c = 0; c < 4; ++c) {
      values[i][c] =
          std::sin(radians[c] * (static_cast<float>(i) / static_cast<float>(length) + 1));
    }
  }
  return values;
}

}  // namespace

Picture::Picture(GLenum type, Size size)
    : type(type), size(size), bytes(4 * component_bytes(type) * size.pixels()) {}

float Picture::get(std::size_t pixel, std::size_t channel) const {
  const std::byte* from = &bytes[(4 * pixel + channel) * component_bytes(type)];
  switch (type) {
    case GL_UNSIGNED_BYTE: return load_component<std::uint8_t>(from) / 255;
    case GL_UNSIGNED_SHORT: return load_component<std::uint16_t>(from) / 65535;
    case GL_HALF_FLOAT: return load_component<Imath::half>(from);
    default: return load_component<float>(from);
  }
}

void Picture::set(std::size_t pixel, std::size_t channel, float value) {
  std::byte* to = &bytes[(4 * pixel + channel) * component_bytes(type)];
  switch (type) {
    case GL_UNSIGNED_BYTE: return store_component(static_cast<std::uint8_t>(value * 255.99F), to);
    case GL_UNSIGNED_SHORT: return store_component(static_cast<std::uint16_t>(value * 65535), to);
    case GL_HALF_FLOAT: return store_component(Imath::half(value), to);
    default: return store_component(value, to);
  }
}

Picture Picture::stacked(int times) const {
  Picture stack(type, {size.width, size.height * times});
  for (int i = 0; i < times; ++i)
    std::memcpy(&stack.bytes[i * bytes.size()], bytes.data(), bytes.size());
  return stack;
}

Picture make_picture(Content content, GLenum type, Size size) {
  Picture picture(type, size);
  const auto across = waves(size.width, {13, 8, 19, 5});
  const auto up = waves(size.height, {6, 11, 4, 9});
  std::minstd_rand engine;
  const auto random = [&] { return static_cast<float>(engine() >> 7) * 0x1p-24F; };
  for (std::size_t pixel = 0; pixel < size.pixels(); ++pixel) {
    const auto& column = across[pixel % size.width];
    const auto& row = up[pixel / size.width];
    for (std::size_t c = 0; c < 4; ++c) {
      const float smooth = 0.5F + 0.27F * column[c] + 0.22F * row[c];
      float value = content == Content::kNoise ? random() : smooth + kGrain * (2 * random() - 1);
      if (c == 3 && content != Content::kFourChannel) value = 1;
      picture.set(pixel, c, std::clamp(value, 0.0F, 1.0F));
    }
  }
  return picture;
}

}  // namespace pixtex::bench
