#include "fuzz/play.h"

#include <memory>
#include <stdexcept>
#include <utility>

#include "driver/bundled.h"
#include "driver/executor.h"
#include "reference/pipeline.h"

namespace pixtex::fuzz {
namespace {

using namespace model;

// Shows a pipeline the colour buffer in the one layout that OSMesa offers and a case cannot ask
// for.
class RelaidPipeline final : public Pipeline {
 public:
  RelaidPipeline(std::unique_ptr<Pipeline> inner, const Script& script)
      : inner_(std::move(inner)), script_(script) {}

  [[nodiscard]] bool implements(std::string_view extension) const override {
    return inner_->implements(extension);
  }
  void draw_pixels(const DrawState& state, const PixelSource& source,
                   const Framebuffer& target) override {
    inner_->draw_pixels(state, relaid(source), relaid(target));
  }
  void draw_bitmap(const DrawState& state, const SourceImage& bitmap, int x, int y,
                   const Framebuffer& target) override {
    inner_->draw_bitmap(state, bitmap, x, y, relaid(target));
  }
  void draw_triangle(const DrawState& state, const Triangle& triangle,
                     const Framebuffer& target) override {
    inner_->draw_triangle(state, triangle, relaid(target));
  }
  void clear(const FragmentState& state, const ClearValues& values,
             const Framebuffer& target) override {
    inner_->clear(state, values, relaid(target));
  }
  void read_pixels(const TransferState& state, const FramebufferRegion& source,
                   const TargetImage& target) override {
    inner_->read_pixels(state, {&relaid(*source.framebuffer), source.rect, source.buffer}, target);
  }
  void load_texels(const TransferState& state, const PixelSource& source, const Extent& offset,
                   TexelImage& target) override {
    inner_->load_texels(state, relaid(source), offset, target);
  }
  void load_table(const ScaleBias& scale_bias, const PixelSource& source, int offset,
                  TexelImage& target) override {
    inner_->load_table(scale_bias, relaid(source), offset, target);
  }
  void read_texels(const TexelImage& source, float missing_alpha,
                   const TargetImage& target) override {
    inner_->read_texels(source, missing_alpha, target);
  }

 private:
  const Framebuffer& relaid(const Framebuffer& framebuffer) {
    view_ = framebuffer;
    ImageLayout& layout = view_.color.layout;
    if (script_.has_three_bytes) {
      layout =
          lay_out({PixelFormat::kBgr, PixelType::kUnsignedByte}, layout.size, 2, {.alignment = 1})
              .value();
      if (script_.framebuffer.is_top_down) layout = top_down(layout);
    }
    return view_;
  }

  PixelSource relaid(PixelSource source) {
    if (auto* region = std::get_if<FramebufferRegion>(&source))
      region->framebuffer = &relaid(*region->framebuffer);
    return source;
  }

  std::unique_ptr<Pipeline> inner_;
  const Script& script_;
  Framebuffer view_;
};

}  // namespace

driver::Observations play(const Script& script, const cases::Test& test,
                          const Candidate& candidate) {
  const auto make_pipeline = [&] {
    return std::make_unique<RelaidPipeline>(candidate.make_pipeline(script), script);
  };
  driver::BundledDriver driver({.make_pipeline = make_pipeline, .readings = script.readings});
  return driver::execute(driver, test, {.skips_beyond_limits = false});
}

driver::Observations play_reference(const Script& script, const cases::Test& test) {
  auto observed =
      play(script, test, {"reference", [](const Script&) { return reference::make_pipeline(); }});
  // Two drivers that both play nothing would agree.
  if (observed.steps.size() != test.steps.size()) {
    throw std::logic_error("the reference did not play a script: " +
                           observed.obstacle().value_or(""));
  }
  return observed;
}

}  // namespace pixtex::fuzz
