#include "fast/texture_cache.h"

#include <gtest/gtest.h>

namespace pixtex::test {
namespace {

class TextureCacheTest : public testing::Test {
 protected:
  static std::shared_ptr<model::TexelImage> square(int size) {
    auto image = std::make_shared<model::TexelImage>(
        model::TexelImage{.dimensions = 2, .size = {size, size, 1, 1}});
    image->texels.resize(static_cast<std::size_t>(size) * size);
    return image;
  }

  auto find(const std::shared_ptr<const model::TexelImage>& image, std::int64_t pixels = 1 << 20) {
    return cache.find({&image, 1}, wrap, border, pixels, places);
  }

  fast::TextureCache cache;
  std::array<model::Wrap, 4> wrap{};
  model::Color border;
  std::function<fast::SlicePlaces()> places;
};

TEST_F(TextureCacheTest, KeepsACopyUntilSomethingThatItHoldsChanges) {
  const auto image = square(8);
  const auto first = find(image);
  ASSERT_NE(first, nullptr);
  EXPECT_EQ(find(image), first);
  EXPECT_NE(find(square(8)), first);

  ++image->revision;
  const auto revised = find(image);
  EXPECT_NE(revised, first);
  wrap[1] = model::Wrap::kClamp;
  const auto clamped = find(image);
  EXPECT_NE(clamped, revised);
  border[0] = -0.0F;
  EXPECT_NE(find(image), clamped);
}

TEST_F(TextureCacheTest, CopiesOnlyOnceSmallDrawsAddUpToTheCost) {
  const auto image = square(64);
  int draws = 1;
  while (find(image, 16) == nullptr && draws < 10000) ++draws;
  EXPECT_GT(draws, 10);
  EXPECT_LT(draws, 10000);
}

TEST_F(TextureCacheTest, MakesCellsOrSlicesOnlyOfASmallCubeThatIsReadOften) {
  const auto cube = [](int side) {
    auto image = std::make_shared<model::TexelImage>(
        model::TexelImage{.dimensions = 3, .size = {side, side, side, 1}});
    image->texels.resize(static_cast<std::size_t>(side) * side * side);
    return image;
  };
  const auto small = cube(8);
  EXPECT_EQ(find(small, 4096)->cells, nullptr);
  EXPECT_NE(find(small)->cells, nullptr);
  EXPECT_EQ(find(cube(64), 1 << 30)->cells, nullptr);
  EXPECT_EQ(find(square(8))->cells, nullptr);

  places = [] { return fast::SlicePlaces{}; };
  EXPECT_EQ(find(cube(8), 4096)->slices, nullptr);
  EXPECT_NE(find(cube(8))->slices, nullptr);
  EXPECT_EQ(find(cube(8))->cells, nullptr);
  EXPECT_EQ(find(cube(64), 1 << 30)->slices, nullptr);
}

TEST_F(TextureCacheTest, LetsGoOfDeletedTexturesAndOfTheLongestUnused) {
  const std::weak_ptr of_deleted = find(square(8));
  std::vector images = {square(8)};
  const std::weak_ptr of_oldest = find(images[0]);
  EXPECT_TRUE(of_deleted.expired());
  EXPECT_FALSE(of_oldest.expired());
  for (int i = 0; i < 100; ++i) find(images.emplace_back(square(8)));
  EXPECT_TRUE(of_oldest.expired());
}

}  // namespace
}  // namespace pixtex::test
