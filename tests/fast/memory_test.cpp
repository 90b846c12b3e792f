// What a large draw allocates, counted by replacing operator new for this whole program.
#include <gtest/gtest.h>

#include <atomic>
#include <cstdlib>
#include <new>

#include "fast/pipeline.h"
#include "scene.h"

namespace {

std::atomic<std::size_t> bytes_allocated = 0;
std::atomic<std::size_t> allowance = SIZE_MAX;

void* counted_allocation(std::size_t bytes, std::size_t alignment) {
  void* memory = nullptr;
  bytes_allocated += bytes;
  if (bytes_allocated > allowance || posix_memalign(&memory, alignment, bytes) != 0) {
    throw std::bad_alloc();
  }
  return memory;
}

}  // namespace

void* operator new(std::size_t bytes) { return counted_allocation(bytes, alignof(max_align_t)); }
void* operator new(std::size_t bytes, std::align_val_t alignment) {
  return counted_allocation(bytes, static_cast<std::size_t>(alignment));
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*bytes*/) noexcept { std::free(memory); }

namespace pixtex::test {
namespace {

using namespace model;

constexpr std::size_t kBudget = std::size_t{16} << 20;

// 32 MB of pixels, with a table of the largest kind to fold for each channel, on many threads.
class LargeDraw : public testing::Test {
 protected:
  LargeDraw() {
    const InternalFormat format{BaseFormat::kRgba, {{16, 16, 16, 16}}};
    state.transfer.color_table.entries = std::make_shared<TexelImage>(
        TexelImage{.format = format, .size = {256, 1, 1, 1}, .texels = std::vector<Color>(256)});
    state.transfer.color_matrix[1] = 0.5F;
  }

  std::size_t bytes_for(const PixelSource& source) {
    const std::size_t before = bytes_allocated;
    pipeline->draw_pixels(state, source, framebuffer);
    return bytes_allocated - before;
  }

  Scene scene{{PixelFormat::kRgba, PixelType::kUnsignedShort}, 4096, 1024};
  Framebuffer framebuffer = scene.framebuffer();
  DrawState state = plain_state(scene);
  std::unique_ptr<Pipeline> pipeline = fast::make_pipeline({.threads = 64});
};

TEST_F(LargeDraw, AllocatesUnderSixteenMegabytesInAll) {
  const Image image = scene.color;
  EXPECT_LT(bytes_for(image.source()), kBudget);
  state.zoom = {1.5F, 0.75F};
  EXPECT_LT(bytes_for(image.source()), kBudget);
}

TEST_F(LargeDraw, CopiesItsSourceOnlyIfItWouldOverwriteIt) {
  const FramebufferRegion whole{&framebuffer, framebuffer.bounds()};
  EXPECT_LT(bytes_for(whole), kBudget);
  state.raster.x = 1;
  EXPECT_GT(bytes_for(whole), kBudget);
}

TEST_F(LargeDraw, ThrowsToItsCallerWhereverMemoryRunsOut) {
  const FramebufferRegion whole{&framebuffer, framebuffer.bounds()};
  const std::size_t needed = bytes_for(whole);
  // The last bytes are for starting a thread, when others are already at work.
  for (const std::size_t granted : {std::size_t{0}, needed / 2, needed - 100}) {
    allowance = bytes_allocated + granted;
    EXPECT_THROW(bytes_for(whole), std::bad_alloc);
    allowance = SIZE_MAX;
  }
}

}  // namespace
}  // namespace pixtex::test
