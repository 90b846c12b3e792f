#include "variants/altered_pipeline.h"

#include "reference/pipeline.h"

namespace pixtex::variants {
namespace {

using namespace model;

class AlteredPipeline final : public Pipeline {
 public:
  AlteredPipeline(std::function<bool(Job&)> alter, std::unique_ptr<Pipeline> unaltered)
      : alter_(std::move(alter)), unaltered_(std::move(unaltered)) {}

  [[nodiscard]] bool implements(std::string_view extension) const override {
    return unaltered_->implements(extension);
  }

  void draw_pixels(const DrawState& state, const PixelSource& source,
                   const Framebuffer& target) override {
    const bool is_copy = std::holds_alternative<FramebufferRegion>(source);
    Job job{is_copy ? Operation::kCopyPixels : Operation::kDrawPixels, state, &source};
    altered(job)->draw_pixels(job.state, source, target);
  }

  void draw_bitmap(const DrawState& state, const SourceImage& bitmap, int x, int y,
                   const Framebuffer& target) override {
    Job job{Operation::kBitmap, state};
    altered(job)->draw_bitmap(job.state, bitmap, x, y, target);
  }

  void draw_triangle(const DrawState& state, const Triangle& triangle,
                     const Framebuffer& target) override {
    const bool has_edges = triangle.edges[0].per_x != 0 || triangle.edges[0].per_y != 0;
    Job job{has_edges ? Operation::kTriangle : Operation::kPoint, state, nullptr,
            has_edges ? &triangle : nullptr};
    altered(job)->draw_triangle(job.state, triangle, target);
  }

  void clear(const FragmentState& state, const ClearValues& values,
             const Framebuffer& target) override {
    unaltered_->clear(state, values, target);
  }

  void read_pixels(const TransferState& state, const FramebufferRegion& region,
                   const TargetImage& target) override {
    const PixelSource source = region;
    Job job{Operation::kReadPixels, {.transfer = state}, &source};
    altered(job)->read_pixels(job.state.transfer, region, target);
  }

  void load_texels(const TransferState& state, const PixelSource& source, const Extent& offset,
                   TexelImage& target) override {
    Job job{Operation::kLoadTexels, {.transfer = state}, &source};
    altered(job)->load_texels(job.state.transfer, source, offset, target);
  }

  void load_table(const ScaleBias& scale_bias, const PixelSource& source, int offset,
                  TexelImage& target) override {
    Job job{Operation::kLoadTable, {}, &source};
    altered(job)->load_table(scale_bias, source, offset, target);
  }

  void read_texels(const TexelImage& source, float missing_alpha,
                   const TargetImage& target) override {
    Job job{Operation::kReadTexels};
    altered(job)->read_texels(source, missing_alpha, target);
  }

 private:
  std::shared_ptr<Pipeline> altered(Job& job) const {
    if (!alter_(job)) return unaltered_;
    return reference::make_pipeline(job.stages);
  }

  std::function<bool(Job&)> alter_;
  std::shared_ptr<Pipeline> unaltered_;
};

}  // namespace

std::unique_ptr<Pipeline> make_altered_pipeline(Alteration alter) {
  const auto alter_all = [alter = std::move(alter)](Job& job) {
    alter(job);
    return true;
  };
  return make_partly_altered_pipeline(alter_all, reference::make_pipeline());
}

std::unique_ptr<Pipeline> make_partly_altered_pipeline(std::function<bool(Job&)> alter,
                                                       std::unique_ptr<Pipeline> unaltered) {
  return std::make_unique<AlteredPipeline>(std::move(alter), std::move(unaltered));
}

}  // namespace pixtex::variants
