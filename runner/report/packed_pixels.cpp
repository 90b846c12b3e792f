#include "report/packed_pixels.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <stdexcept>
#include <vector>

namespace pixtex::report {
namespace {

using Octets = std::vector<std::uint8_t>;

// Four images of four channels, the distance and the mask.
constexpr std::size_t kDistanceWord = 16;
constexpr std::size_t kFailingWord = 17;
constexpr std::size_t kBytesPerPixel = (kFailingWord + 1) * 4;

constexpr std::array<image::Image judge::ImageDifference::*, 4> kImages = {
    &judge::ImageDifference::expected, &judge::ImageDifference::actual,
    &judge::ImageDifference::low, &judge::ImageDifference::high};

constexpr std::string_view kBase64Digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

std::string to_base64(const Octets& bytes) {
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
    std::uint32_t group = 0;
    for (std::size_t i = 0; i < count; ++i) group |= std::uint32_t{bytes[at + i]} << (16 - 8 * i);
    for (std::size_t i = 0; i < 4; ++i) {
      text += i <= count ? kBase64Digits[group >> (18 - 6 * i) & 63] : '=';
    }
  }
  return text;
}

// Stops at the padding, or at anything else that is no digit. zlib's checksum finds damage.
Octets from_base64(std::string_view text) {
  Octets bytes;
  std::size_t group = 0;
  int bits = 0;
  for (const char digit : text) {
    const std::size_t value = kBase64Digits.find(digit);
    if (value == std::string_view::npos) break;
    group = group << 6 | value;
    bits += 6;
    if (bits < 8) continue;
    bits -= 8;
    bytes.push_back(static_cast<std::uint8_t>(group >> bits));
  }
  return bytes;
}

// Each byte of each word has a plane of its own. Most planes are then all zero.
struct Planes {
  explicit Planes(std::size_t count) : pixels(count), bytes(count * kBytesPerPixel) {}

  void set(std::size_t word, std::size_t pixel, std::uint32_t value) {
    for (std::size_t plane = word * 4; value != 0; value >>= 8, ++plane) {
      bytes[plane * pixels + pixel] = static_cast<std::uint8_t>(value);
    }
  }

  [[nodiscard]] std::uint32_t get(std::size_t word, std::size_t pixel) const {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < 4; ++i) {
      value |= std::uint32_t{bytes[(word * 4 + i) * pixels + pixel]} << 8 * i;
    }
    return value;
  }

  std::size_t pixels;
  Octets bytes;
};

template <typename Value>
void crop_rows(std::vector<Value>& values, std::ptrdiff_t stride, const model::Rect& window) {
  std::vector<Value> kept;
  for (int y = window.y; y < window.y + window.height; ++y) {
    const auto row = values.begin() + y * stride + window.x;
    kept.insert(kept.end(), row, row + window.width);
  }
  values = std::move(kept);
}

}  // namespace

void crop_to_worst(judge::ImageDifference& difference) {
  if (difference.expected.pixels.size() <= kMostPackedPixels) return;
  constexpr int kArea = kMostPackedPixels;
  constexpr int kSquareSide = 512;
  const int width = difference.expected.width;
  const int height = difference.expected.height;
  const auto worst_x = static_cast<int>(difference.worst % width);
  const auto worst_y = static_cast<int>(difference.worst / width);
  model::Rect window;
  window.width = std::min(width, std::max(kSquareSide, kArea / height));
  window.height = std::min(height, kArea / window.width);
  window.x = std::clamp(worst_x - window.width / 2, 0, width - window.width);
  window.y = std::clamp(worst_y - window.height / 2, 0, height - window.height);

  for (const auto member : kImages) {
    image::Image& image = difference.*member;
    crop_rows(image.pixels, width, window);
    image.width = window.width;
    image.height = window.height;
  }
  crop_rows(difference.distances, width, window);
  crop_rows(difference.failing, width, window);
  difference.x += window.x;
  difference.y += window.y;
  difference.worst = (worst_y - window.y) * window.width + worst_x - window.x;
}

std::string pack_pixels(const judge::ImageDifference& difference) {
  Planes planes(difference.expected.pixels.size());
  for (std::size_t pixel = 0; pixel < planes.pixels; ++pixel) {
    for (std::size_t word = 0; word < kDistanceWord; ++word) {
      const std::uint32_t base = word < 4 ? 0 : difference.expected.pixels[pixel][word % 4];
      planes.set(word, pixel, (difference.*kImages[word / 4]).pixels[pixel][word % 4] ^ base);
    }
    planes.set(kDistanceWord, pixel, difference.distances[pixel]);
    planes.set(kFailingWord, pixel, difference.failing[pixel] ? 1 : 0);
  }
  uLongf size = compressBound(planes.bytes.size());
  Octets packed(size);
  // Levels below 4 leave runs of zeros four times as large, and higher ones cost time.
  constexpr int kLevel = 4;
  if (compress2(packed.data(), &size, planes.bytes.data(), planes.bytes.size(), kLevel) != Z_OK) {
    throw std::bad_alloc();
  }
  packed.resize(size);
  return to_base64(packed);
}

void unpack_pixels(std::string_view text, judge::ImageDifference& difference) {
  const std::int64_t area = std::int64_t{difference.expected.width} * difference.expected.height;
  if (difference.expected.width < 1 || area < 1 || area > std::int64_t{kMostPackedPixels}) {
    throw std::runtime_error("an image has an impossible size");
  }
  Planes planes(area);
  const Octets packed = from_base64(text);
  uLongf size = planes.bytes.size();
  if (uncompress(planes.bytes.data(), &size, packed.data(), packed.size()) != Z_OK ||
      size != planes.bytes.size()) {
    throw std::runtime_error("an image's pixels are damaged");
  }
  difference.expected.pixels.assign(planes.pixels, {});
  difference.actual = difference.low = difference.high = difference.expected;
  for (std::size_t pixel = 0; pixel < planes.pixels; ++pixel) {
    for (std::size_t word = 0; word < kDistanceWord; ++word) {
      const std::uint32_t base = word < 4 ? 0 : difference.expected.pixels[pixel][word % 4];
      (difference.*kImages[word / 4]).pixels[pixel][word % 4] = planes.get(word, pixel) ^ base;
    }
    difference.distances.push_back(planes.get(kDistanceWord, pixel));
    difference.failing.push_back(planes.get(kFailingWord, pixel) != 0);
  }
}

}  // namespace pixtex::report
