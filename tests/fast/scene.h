// Buffers for a pipeline to work on, and the comparison of what two pipelines leave in them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "model/pipeline.h"

namespace pixtex::test {

// Its bytes start at an odd address and end with its allocation, where a sanitizer sees overruns.
struct Image {
  Image() = default;
  Image(model::PixelEncoding encoding, const model::Extent& size, int dimensions = 2,
        const model::PixelStore& store = {.alignment = 1});

  [[nodiscard]] model::SourceImage source() const { return {layout, bytes.data() + 1}; }
  model::TargetImage target() { return {layout, bytes.data() + 1}; }

  model::ImageLayout layout;
  std::vector<std::byte> bytes;
};

// All that a draw can write.
struct Scene {
  Scene(model::PixelEncoding encoding, int width, int height);

  model::Framebuffer framebuffer() { return {color.target(), depth, stencil}; }

  Image color;
  std::vector<std::uint32_t> depth;
  std::vector<std::uint8_t> stencil;
};

using Command = std::function<void(model::Pipeline& pipeline, Scene& scene)>;

// Empty if every SIMD target, planning for small and for large draws, leaves the reference's bytes.
// Otherwise which one differed, and where.
std::string disagreement(const Scene& start, const Command& command);

// Draws at the origin with nothing enabled.
model::DrawState plain_state(const Scene& scene);

}  // namespace pixtex::test
