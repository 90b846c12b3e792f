// Buffers for a pipeline to work on, and the comparison of what two pipelines leave in them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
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

// All that a command can write.
struct Scene {
  Scene(model::PixelEncoding encoding, int width, int height);

  model::Framebuffer framebuffer() { return {color.target(), depth, stencil}; }

  Image color;
  std::vector<std::uint32_t> depth;
  std::vector<std::uint8_t> stencil;
  Image packed;
  model::TexelImage texels;
};

using Command = std::function<void(model::Pipeline& pipeline, Scene& scene)>;

// The reference, and fast pipelines for every SIMD target that plan for small and for large draws.
class Contest {
 public:
  Contest();

  // Empty if all leave the same bytes; otherwise who differed, and where.
  [[nodiscard]] std::string disagreement(const Scene& start, const Command& command) const;

 private:
  std::unique_ptr<model::Pipeline> reference_;
  std::vector<std::pair<std::string, std::unique_ptr<model::Pipeline>>> fast_;
};

// Draws at the origin with nothing enabled.
model::DrawState plain_state(const Scene& scene);

}  // namespace pixtex::test
