#include <OpenColorIO/OpenColorIO.h>

#include "looks.h"
#include "peers.h"

namespace pixtex::bench {
namespace {

namespace ocio = OCIO_NAMESPACE;

class OpenColorIoJob final : public Job {
 public:
  OpenColorIoJob(const Picture& input, const ocio::ConstTransformRcPtr& table)
      : Job(input),
        depth_(input.type == GL_UNSIGNED_BYTE ? ocio::BIT_DEPTH_UINT8
               : input.type == GL_HALF_FLOAT  ? ocio::BIT_DEPTH_F16
                                              : ocio::BIT_DEPTH_F32),
        processor_(ocio::Config::CreateRaw()->getProcessor(table)->getOptimizedCPUProcessor(
            depth_, depth_, ocio::OPTIMIZATION_DRAFT)) {}

  void run() override {
    ocio::PackedImageDesc to = describe(output_);
    processor_->apply(describe(input_), to);
  }

 private:
  // OpenColorIO has no description for an image that it only reads.
  [[nodiscard]] ocio::PackedImageDesc describe(const Picture& picture) const {
    return {const_cast<std::byte*>(picture.bytes.data()),
            picture.size.width,
            picture.size.height,
            4,
            depth_,
            ocio::AutoStride,
            ocio::AutoStride,
            ocio::AutoStride};
  }

  ocio::BitDepth depth_;
  ocio::ConstCPUProcessorRcPtr processor_;
};

}  // namespace

std::unique_ptr<Job> opencolorio_cube(const Picture& input, int side, bool is_tetrahedral) {
  const auto table = ocio::Lut3DTransform::Create(side);
  table->setInterpolation(is_tetrahedral ? ocio::INTERP_TETRAHEDRAL : ocio::INTERP_LINEAR);
  for (int i = 0; i < side * side * side; ++i) {
    const Color color = grade(cube_node(i, side));
    table->setValue(i % side, i / side % side, i / side / side, color[0], color[1], color[2]);
  }
  return std::make_unique<OpenColorIoJob>(input, table);
}

std::unique_ptr<Job> opencolorio_half_table(const Picture& input) {
  const auto table = ocio::Lut1DTransform::Create(kHalfPatterns, true);
  for (int pattern = 0; pattern < kHalfPatterns; ++pattern) {
    const Color color = half_functions(pattern);
    table->setValue(pattern, color[0], color[1], color[2]);
  }
  return std::make_unique<OpenColorIoJob>(input, table);
}

}  // namespace pixtex::bench
