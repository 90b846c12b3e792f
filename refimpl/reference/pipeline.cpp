// Each command, as a loop over its pixels.
#include "reference/pipeline.h"

#include "reference/order.h"
#include "reference/rectangle.h"

namespace pixtex::reference {
namespace {

class ReferencePipeline final : public Pipeline {
 public:
  explicit ReferencePipeline(Stages stages) : stages_(std::move(stages)) {}

  [[nodiscard]] bool implements(std::string_view /*extension*/) const override { return true; }

  // [core.draw-pixels]
  void draw_pixels(const DrawState& state, const PixelSource& source,
                   const Framebuffer& target) override {
    const Rectangle rectangle(source, stages_);
    const Extent size = rectangle.size();
    for (int m = 0; m < size[1]; ++m) {
      const Range rows = stages_.run<zoom>(m, state.raster.y, state.zoom[1], target.height());
      for (int n = 0; n < size[0] && rows.first < rows.end; ++n) {
        const Range columns = stages_.run<zoom>(n, state.raster.x, state.zoom[0], target.width());
        const Rect box{columns.first, rows.first, columns.end - columns.first,
                       rows.end - rows.first};
        for_each_pixel(box, [&](int x, int y) {
          draw_group(state, rectangle, {n, m}, x, y, target);
        });
      }
    }
  }

  // [core.bitmap]
  void draw_bitmap(const DrawState& state, const SourceImage& bitmap, int left, int bottom,
                   const Framebuffer& target) override {
    const Rect box{left, bottom, bitmap.layout.size[0], bitmap.layout.size[1]};
    for_each_pixel(intersection(box, target.bounds()), [&](int x, int y) {
      if (load_bit(bitmap, {x - left, y - bottom})) {
        draw_fragment(raster_fragment(state), x, y, state, target);
      }
    });
  }

  void draw_triangle(const DrawState& state, const Triangle& triangle,
                     const Framebuffer& target) override {
    for_each_pixel(triangle.bounds, [&](int x, int y) {
      if (covers(triangle, x, y)) {
        draw_fragment(triangle_fragment(triangle, x, y, state.format()), x, y, state, target);
      }
    });
  }

  // [core.clear]
  void clear(const FragmentState& state, const ClearValues& values,
             const Framebuffer& target) override {
    for_each_pixel(state.scissor, [&](int x, int y) {
      const std::size_t pixel = target.index_of(x, y);
      if (values.color) store(*values.color, x, y, state.color_mask, target);
      if (values.stencil) write_stencil(*values.stencil, state.stencil_test, target.stencil[pixel]);
      if (values.depth && state.depth_test.write_mask) {
        target.depth[pixel] = encode(*values.depth, kDepthBits, false);
      }
    });
  }

  // [core.read-pixels]
  void read_pixels(const TransferState& state, const FramebufferRegion& region,
                   const TargetImage& target) override {
    const PixelSource source = region;
    const Rectangle rectangle(source, stages_);
    for_each_position(rectangle.size(), [&](const Extent& at) {
      const Group group = rectangle.group(at);
      if (const auto* index = std::get_if<StencilIndex>(&group)) {
        pack_index(transfer_stencil(*index, state, stages_), target, at);
      } else if (const auto* depth = std::get_if<Depth>(&group)) {
        stages_.run<pack_color>(all(stages_.run<depth_scale_bias>(depth->value, state)), target,
                                at);
      } else {
        const Color color =
            stages_.run<finish_read>(transfer_color(group, state, stages_),
                                     target.layout.encoding.format, state.fragment_format);
        stages_.run<pack_color>(rectangle.is_defined(at) ? color : stages_.run<undefined>(color),
                                target, at);
      }
    });
  }

  // [core.tex-image]
  void load_texels(const TransferState& state, const PixelSource& source, const Extent& offset,
                   TexelImage& target) override {
    const Rectangle rectangle(source, stages_);
    for_each_position(rectangle.size(), [&](const Extent& at) {
      const Extent to{offset[0] + at[0], offset[1] + at[1], offset[2] + at[2], offset[3] + at[3]};
      const Color color = transfer_color(rectangle.group(at), state, stages_);
      target.texels[target.index_of(to)] = stages_.run<to_texel>(color, target.format);
    });
  }

  void load_table(const ScaleBias& scale_bias, const PixelSource& source, int offset,
                  TexelImage& target) override {
    const Rectangle rectangle(source, stages_);
    for_each_position(rectangle.size(), [&](const Extent& at) {
      const Color color =
          stages_.run<table_scale_bias>(std::get<Color>(rectangle.group(at)), scale_bias);
      target.texels[offset + at[0]] = stages_.run<to_texel>(color, target.format);
    });
  }

  // [ruling.queries-skip-transfer]
  void read_texels(const TexelImage& source, float missing_alpha,
                   const TargetImage& target) override {
    for_each_position(source.size, [&](const Extent& at) {
      const Color texel = source.texels[source.index_of(at)];
      stages_.run<pack_color>(from_texel(texel, source.format.base, missing_alpha), target, at);
    });
  }

 private:
  void draw_group(const DrawState& state, const Rectangle& rectangle, const Extent& at, int x,
                  int y, const Framebuffer& target) const {
    const Group group = rectangle.group(at);
    if (const auto* index = std::get_if<StencilIndex>(&group)) {
      // A stencil index makes no fragment. [core.draw-stencil]
      if (!passes_scissor_test(x, y, state.fragment.scissor)) return;
      write_stencil(transfer_stencil(*index, state.transfer, stages_), state.fragment.stencil_test,
                    target.stencil[target.index_of(x, y)]);
      return;
    }
    const Fragment fragment = to_fragment(group, state, stages_);
    const Color color = texture_fragment(fragment, state, stages_);
    write_fragment(rectangle.is_defined(at) ? color : stages_.run<undefined>(color), fragment.depth,
                   x, y, state, target, stages_);
  }

  void draw_fragment(const Fragment& fragment, int x, int y, const DrawState& state,
                     const Framebuffer& target) const {
    const Color color = texture_fragment(fragment, state, stages_);
    write_fragment(color, fragment.depth, x, y, state, target, stages_);
  }

  Stages stages_;
};

}  // namespace

std::unique_ptr<Pipeline> make_pipeline() { return make_pipeline(Stages{}); }

std::unique_ptr<Pipeline> make_pipeline(const Stages& stages) {
  return std::make_unique<ReferencePipeline>(stages);
}

}  // namespace pixtex::reference
