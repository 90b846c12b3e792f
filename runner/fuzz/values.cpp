#include "fuzz/values.h"

#include <algorithm>
#include <cmath>

#include "data/element.h"

namespace pixtex::fuzz {
namespace {

using cases::ElementType;

// Zeros, denormals, the ends of both float ranges, ties of binary16, and NaNs of each kind.
constexpr std::uint32_t kSpecialFloats[] = {
    0x00000000, 0x00000001, 0x007FFFFF, 0x00800000, 0x33000000, 0x33000001, 0x33800000,
    0x387FE000, 0x3F000000, 0x3F7FFFFF, 0x3F800000, 0x3F800001, 0x3F801000, 0x3F803000,
    0x477FE000, 0x477FEFFF, 0x477FF000, 0x4B000000, 0x4F000000, 0x7F7FFFFF, 0x7F800000,
    0x7F800001, 0x7FA00000, 0x7FC00000, 0x7FFFFFFF};

double special_float(Random& random) {
  const std::uint64_t sign = random.one_in(3) ? 0x80000000 : 0;
  return cases::from_bits(random.among(kSpecialFloats) | sign, ElementType::kFloat);
}

// A tie between two codes, or a texel's edge or centre, or the float next to one.
double near_boundary(Random& random) {
  const double steps = random.among({3, 31, 63, 255, 1023, 65535, 2, 4, 16, 256});
  const auto exact =
      static_cast<float>(std::floor(random.real(-0.25, 1.25) * 2 * steps) / (2 * steps));
  return random.one_in(2) ? exact
                          : std::nextafter(exact, static_cast<float>(random.among({-9, 9})));
}

enum class Style : std::uint8_t { kUnit, kWide, kBoundaries, kSomeSpecial, kAnyBits };

std::uint64_t float_element(Random& random, Style style, ElementType type) {
  switch (style) {
    case Style::kUnit: return cases::to_bits(random.real(0, 1), type);
    case Style::kWide: return cases::to_bits(random.real(-2, 5), type);
    case Style::kBoundaries: return cases::to_bits(near_boundary(random), type);
    case Style::kSomeSpecial:
      return cases::to_bits(random.one_in(4) ? special_float(random) : random.real(0, 1), type);
    case Style::kAnyBits: break;
  }
  return random.bits();
}

std::uint64_t integer_element(Random& random, Style style) {
  if (style != Style::kBoundaries) return random.bits();
  const std::uint64_t power = std::uint64_t{1} << random.between(0, 32);
  return power + static_cast<std::uint64_t>(random.between(-2, 1));
}

}  // namespace

double awkward_float(Random& random, double low, double high) {
  if (random.one_in(40)) {
    // A case file passes one NaN only, as an argument.
    const double special = special_float(random);
    return std::isnan(special) ? std::nan("") : special;
  }
  const double value = random.real(low, high);
  return static_cast<float>(random.one_in(3) ? std::round(value * 4) / 4 : value);
}

cases::Bytes random_data(std::uint64_t seed, ElementType type, std::size_t size) {
  Random random(seed);
  const auto style = static_cast<Style>(random.between(0, 4));
  // An opaque image needs no divide by q, which is worth a path of its own.
  const bool is_opaque = random.one_in(3);
  const std::uint64_t one = is_float(type) ? cases::to_bits(1, type) : ~std::uint64_t{0};
  const std::size_t width = size_of(type);
  cases::Bytes bytes(size);
  for (std::size_t i = 0; i < size / width; ++i) {
    const std::uint64_t bits = is_opaque && i % 4 == 3 ? one
                               : is_float(type)        ? float_element(random, style, type)
                                                       : integer_element(random, style);
    cases::store_bits(bits, std::span(bytes).subspan(i * width, width));
  }
  return bytes;
}

}  // namespace pixtex::fuzz
