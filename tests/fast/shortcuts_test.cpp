// The places where the fast path takes another route to the reference's bits, tried on every code.
#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <numeric>

#include "fast/kernels.h"
#include "scene.h"

namespace pixtex::test {
namespace {

using namespace model;

// The coordinate that a kernel makes of each code, over a divisor, in steps of 2^-40.
std::vector<double> kernel_coordinates(const fast::Operation& operation, int bits,
                                       fast::Word divisor) {
  const fast::Number number{fast::Number::kUnsigned, bits};
  const fast::Step step{operation.kernel, {1, 2}, {3, 4}, fast::CoordinateInput{number, number}};
  fast::Plane planes[5] = {};
  planes[2].words.fill(divisor);
  std::vector<double> coordinates;
  for (fast::Word first = 0; first <= number.all_ones(); first += fast::kSpanLength) {
    std::iota(planes[1].words.begin(), planes[1].words.end(), first);
    step.kernel(step, {.pixels = fast::kSpanLength, .lanes = fast::kSpanLength, .planes = planes});
    for (int i = 0; i < fast::kSpanLength && first + i <= number.all_ones(); ++i) {
      coordinates.push_back(1024.0 * planes[3].words[i] + planes[4].words[i]);
    }
  }
  return coordinates;
}

std::vector<double> binary64_coordinates(int bits, fast::Word divisor) {
  const double one = (1 << bits) - 1;
  std::vector<double> coordinates;
  for (int code = 0; code <= one; ++code) {
    coordinates.push_back(std::floor(std::min((code / one) / (divisor / one), 1.0) * 0x1p40));
  }
  return coordinates;
}

TEST(Shortcuts, RepeatingACodeGivesItsQuotientInBinary64) {
  for (const fast::Kernels& kernels : fast::supported_kernels()) {
    for (const int bits : {1, 2, 3, 4, 5, 6, 8, 10, 16}) {
      EXPECT_TRUE(kernel_coordinates(kernels.code_coordinate[1], bits, 0) ==
                  binary64_coordinates(bits, (1U << bits) - 1))
          << kernels.name << ", " << bits << " bits";
    }
  }
}

// Where the exact quotient is a multiple of 2^-40, the last bit of either side decides the result.
TEST(Shortcuts, DividedCodesAreRoundedAsInBinary64) {
  for (const fast::Kernels& kernels : fast::supported_kernels()) {
    const auto agrees = [&](int bits, fast::Word divisor) {
      return kernel_coordinates(kernels.divided_coordinate[1], bits, divisor) ==
             binary64_coordinates(bits, divisor);
    };
    for (fast::Word divisor = 1; divisor <= 0xFF; ++divisor) {
      ASSERT_TRUE(agrees(8, divisor)) << kernels.name << ", " << divisor;
    }
    for (const fast::Word divisor : {0x8000, 0xC000, 0xF000, 0xFFFE}) {
      ASSERT_TRUE(agrees(16, divisor)) << kernels.name << ", " << divisor;
    }
  }
}

// Draws 65,536 pixels of red alone, whose words the function gives, onto floats of either size.
template <typename Function>
std::string disagreement_over(PixelType from, PixelType to, Function word_of) {
  Image image({PixelFormat::kRed, from}, {256, 256, 1, 1});
  for (std::uint32_t i = 0; i < 1U << 16; ++i) {
    const std::uint32_t word = word_of(i);
    std::memcpy(image.target().data + size_of(from) * i, &word, size_of(from));
  }
  const Scene scene({PixelFormat::kRgba, to}, 256, 256);
  const DrawState state = plain_state(scene);
  return disagreement(
      scene, [&](Pipeline& p, Scene& s) { p.draw_pixels(state, image.source(), s.framebuffer()); });
}

TEST(Shortcuts, EveryShortElementWidensAsInTheReference) {
  for (const PixelType type :
       {PixelType::kHalfFloat, PixelType::kUnsignedShort, PixelType::kShort}) {
    EXPECT_EQ(disagreement_over(type, PixelType::kFloat, std::identity()), "");
  }
}

TEST(Shortcuts, FloatsAtAndBesideEveryTieNarrowAsInTheReference) {
  // From below the smallest half to above the largest.
  for (const int offset : {-1, 0, 1}) {
    const auto near_tie = [&](std::uint32_t i) { return 0x33000000 + (i << 13) + 0x1000 + offset; };
    const auto near_denormal_tie = [&](std::uint32_t i) {
      return std::bit_cast<std::uint32_t>(static_cast<float>(i) * -0x1p-25F) + offset;
    };
    EXPECT_EQ(disagreement_over(PixelType::kFloat, PixelType::kHalfFloat, near_tie), "");
    EXPECT_EQ(disagreement_over(PixelType::kFloat, PixelType::kHalfFloat, near_denormal_tie), "");
  }
}

}  // namespace
}  // namespace pixtex::test
