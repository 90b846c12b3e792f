// Each command in random states, on the reference and on every SIMD target.
#include <gtest/gtest.h>

#include "dice.h"

namespace pixtex::test {
namespace {

using namespace model;

// `choose` may add to the scene, and returns what to do to it. --gtest_random_seed=N gives another
// set of states.
void expect_agreement(int trials, Command (*choose)(Dice& dice, Scene& scene, const DrawState&)) {
  const Contest contest;
  for (int trial = 0; trial < trials; ++trial) {
    Dice dice(static_cast<std::uint32_t>(GTEST_FLAG_GET(random_seed) * trials + trial));
    Scene scene = dice.scene();
    const DrawState state = dice.draw_state(scene);
    const Command command = choose(dice, scene, state);
    ASSERT_EQ(contest.disagreement(scene, command), "") << "in trial " << trial;
  }
}

PixelEncoding encoding_for(Dice& dice, Buffer buffer) {
  if (buffer == Buffer::kColor) return dice.color_encoding();
  return buffer == Buffer::kDepth ? dice.depth_encoding()
                                  : dice.index_encoding(PixelFormat::kStencilIndex);
}

Buffer any_buffer(Dice& dice) {
  return dice.one_in(3) ? dice.up_to(Buffer::kStencil) : Buffer::kColor;
}

TEST(FastPath, DrawsAsTheReferenceDoes) {
  expect_agreement(2000, [](Dice& dice, Scene& scene, const DrawState& state) -> Command {
    const Rect rect = dice.rect_near(scene);
    const PixelEncoding encoding = dice.one_in(12)  ? dice.index_encoding(PixelFormat::kColorIndex)
                                   : dice.one_in(4) ? scene.color.layout.encoding
                                                    : encoding_for(dice, any_buffer(dice));
    return [&, image = dice.image(encoding, {rect.width, rect.height, 1, 1})](
               Pipeline& p, Scene& s) { p.draw_pixels(state, image.source(), s.framebuffer()); };
  });
}

TEST(FastPath, CopiesAsTheReferenceDoes) {
  expect_agreement(600, [](Dice& dice, Scene& scene, const DrawState& state) -> Command {
    return [&, rect = dice.rect_near(scene), buffer = any_buffer(dice)](Pipeline& p, Scene& s) {
      const Framebuffer framebuffer = s.framebuffer();
      p.draw_pixels(state, FramebufferRegion{&framebuffer, rect, buffer}, framebuffer);
    };
  });
}

TEST(FastPath, DrawsBitmapsAsTheReferenceDoes) {
  expect_agreement(200, [](Dice& dice, Scene& scene, const DrawState& state) -> Command {
    const Rect rect = dice.rect_near(scene);
    const Image bitmap =
        dice.image({PixelFormat::kColorIndex, PixelType::kBitmap}, {rect.width, rect.height, 1, 1});
    return [&, rect, bitmap](Pipeline& p, Scene& s) {
      p.draw_bitmap(state, bitmap.source(), rect.x, rect.y, s.framebuffer());
    };
  });
}

TEST(FastPath, DrawsTrianglesAsTheReferenceDoes) {
  expect_agreement(400, [](Dice& dice, Scene& scene, const DrawState& state) -> Command {
    return [&, triangle = dice.triangle(scene)](Pipeline& p, Scene& s) {
      p.draw_triangle(state, triangle, s.framebuffer());
    };
  });
}

TEST(FastPath, ClearsAsTheReferenceDoes) {
  expect_agreement(150, [](Dice& dice, Scene&, const DrawState& state) -> Command {
    ClearValues values;
    if (!dice.one_in(3)) values.color = dice.color();
    if (dice.one_in(2)) values.depth = dice.unit();
    if (dice.one_in(2)) values.stencil = static_cast<std::uint8_t>(dice.word());
    return [&, values](Pipeline& p, Scene& s) { p.clear(state.fragment, values, s.framebuffer()); };
  });
}

TEST(FastPath, ReadsAsTheReferenceDoes) {
  expect_agreement(600, [](Dice& dice, Scene& scene, const DrawState& state) -> Command {
    const Rect rect = dice.rect_near(scene);
    const Buffer buffer = any_buffer(dice);
    scene.packed = dice.image(encoding_for(dice, buffer), {rect.width, rect.height, 1, 1});
    return [&, rect, buffer](Pipeline& p, Scene& s) {
      const Framebuffer framebuffer = s.framebuffer();
      p.read_pixels(state.transfer, {&framebuffer, rect, buffer}, s.packed.target());
    };
  });
}

TEST(FastPath, DefinesAndQueriesTexelsAsTheReferenceDoes) {
  expect_agreement(300, [](Dice& dice, Scene& scene, const DrawState& state) -> Command {
    scene.texels = dice.texel_image(dice.internal_format(), 4, {16, 2, 2, 2}, 0);
    scene.packed = dice.image(dice.color_encoding(), scene.texels.size, 4);
    const Extent at{dice.between(0, 15), dice.between(0, 1), dice.between(0, 1),
                    dice.between(0, 1)};
    const Image image =
        dice.image(dice.color_encoding(), {16 - at[0], 2 - at[1], 2 - at[2], 2 - at[3]}, 4);
    const Image row = dice.image(dice.color_encoding(), {dice.between(0, 5), 1, 1, 1});
    return [&, at, image, row](Pipeline& p, Scene& s) {
      p.load_texels(state.transfer, image.source(), at, s.texels);
      p.load_table(state.transfer.post_matrix, row.source(), at[1], s.texels);
      p.read_texels(s.texels, static_cast<float>(at[2]), s.packed.target());
    };
  });
}

}  // namespace
}  // namespace pixtex::test
