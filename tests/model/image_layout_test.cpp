#include "model/image_layout.h"

#include <gtest/gtest.h>

#include <climits>

namespace pixtex::model {
namespace {

TEST(ImageLayout, PadsRowsButNotTheLastOne) {
  const auto layout = lay_out({PixelFormat::kRgb, PixelType::kUnsignedByte}, {3, 2, 1, 1}, 2, {});
  EXPECT_EQ(layout->strides[1], 12);
  EXPECT_EQ(layout->length, 21);
}

TEST(ImageLayout, SkipsImagesOnlyFromThreeDimensionsOn) {
  const PixelStore store{.lengths = {5, 3, 0}, .skips = {1, 2, 4, 7}};
  EXPECT_EQ(lay_out({}, {2, 2, 1, 1}, 2, store)->start, 4 + 2 * 20);
  EXPECT_EQ(lay_out({}, {2, 2, 2, 1}, 3, store)->start, 4 + 2 * 20 + 4 * 60);
  EXPECT_EQ(lay_out({}, {2, 2, 2, 2}, 4, store)->start, 4 + 2 * 20 + 4 * 60 + 7 * 120);
}

TEST(ImageLayout, CountsTheSkippedPixelsOfABitmapInBits) {
  const auto layout =
      lay_out({PixelFormat::kColorIndex, PixelType::kBitmap}, {7, 1, 1, 1}, 2, {.skips = {10}});
  EXPECT_EQ(layout->start, 1);
  EXPECT_EQ(layout->first_bit, 2);
  EXPECT_EQ(layout->length, 3);
}

TEST(ImageLayout, RefusesWhatNoAddressSpaceHolds) {
  EXPECT_FALSE(lay_out({}, {INT_MAX, INT_MAX, INT_MAX, INT_MAX}, 4, {}));
}

TEST(Rect, IntersectsWithoutOverflow) {
  EXPECT_EQ(intersection({5, 5, INT_MAX, INT_MAX}, {0, 0, 8, 6}), (Rect{5, 5, 3, 1}));
  EXPECT_EQ(intersection({INT_MIN, 0, 4, 4}, {0, 0, 8, 6}), Rect{});
}

}  // namespace
}  // namespace pixtex::model
