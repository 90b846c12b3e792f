// Each command: plan a program, compile it, and run it over the command's pixels.
#include "fast/pipeline.h"

#include <algorithm>
#include <cmath>

#include "fast/options.h"
#include "fast/output.h"
#include "fast/sampler.h"
#include "fast/texturing.h"
#include "fast/transfer.h"
#include "fast/traversal.h"

namespace pixtex::fast {
namespace {

using model::PixelFormat;

// The texels from `offset` on, as an image of floats.
model::ImageLayout texel_layout(const model::TexelImage& image, const model::Extent& offset = {}) {
  model::ImageLayout layout{{PixelFormat::kRgba, model::PixelType::kFloat}, image.size};
  layout.strides[0] = sizeof(model::Color);
  for (int axis = 1; axis < 4; ++axis) {
    layout.strides[axis] = layout.strides[axis - 1] * image.size[axis - 1];
  }
  layout.start = layout.offset_of(offset);
  return layout;
}

Rectangle place_rectangle(const Source& source, double x, double y, std::array<float, 2> zoom,
                          const model::Rect& box) {
  return {source, place(x, zoom[0], source.size()[0], box.x, box.x + box.width),
          place(y, zoom[1], source.size()[1], box.y, box.y + box.height)};
}

// A span is read before it is written, so a pixel that is copied onto itself is safe.
bool overwrites_source(const Rectangle& rectangle, const model::Rect& from) {
  const auto& [source, columns, rows, is_repeatable] = rectangle;
  const auto stays = [](const Placement& axis, int origin) {
    return !axis.is_zoomed() && axis.first - axis.first_source == origin;
  };
  if (stays(columns, from.x) && stays(rows, from.y)) return false;
  return intersection(from, {columns.first, rows.first, columns.count, rows.count}).width > 0;
}

class FastPipeline final : public model::Pipeline {
 public:
  explicit FastPipeline(const Options& options)
      : kernels_(choose_kernels(options)), threading_(choose_threading(options)) {}

  [[nodiscard]] bool implements(std::string_view extension) const override {
    return std::find(kExtensions.begin(), kExtensions.end(), extension) != kExtensions.end();
  }

  void draw_pixels(const model::DrawState& state, const model::PixelSource& pixels,
                   const model::Framebuffer& target) override {
    Source source(pixels);
    Rectangle rectangle =
        place_rectangle(source, state.raster.x, state.raster.y, state.zoom, state.fragment.scissor);
    if (rectangle.columns.count == 0 || rectangle.rows.count == 0) return;
    const auto* region = std::get_if<model::FramebufferRegion>(&pixels);
    if (region != nullptr && overwrites_source(rectangle, region->rect)) source.take_snapshot();

    Program program = start({rectangle.columns.count, rectangle.rows.count, 1, 1});
    const PixelShape& shape = source.shape();
    if (shape.format == PixelFormat::kStencilIndex) {
      write_stencil(transfer_stencil(program, shape, state.transfer), state.fragment.stencil_test);
    } else if (shape.format == PixelFormat::kDepthComponent) {
      Fragment fragment = raster_fragment(program, state);
      fragment.depth = transfer_depth(program, shape, state.transfer);
      finish(fragment, state, target);
    } else {
      finish(pixel_fragment(transfer_color(program, shape, state.transfer), state), state, target);
      rectangle.is_repeatable = only_overwrites_color(state.fragment);
    }
    run_rectangle(program.compile(), rectangle, target, threading_);
  }

  void draw_bitmap(const model::DrawState& state, const model::SourceImage& bitmap, int x, int y,
                   const model::Framebuffer& target) override {
    const Source source(bitmap);
    const Rectangle rectangle = place_rectangle(source, x, y, {1, 1}, state.fragment.scissor);
    Program program = start({rectangle.columns.count, rectangle.rows.count, 1, 1});
    Fragment fragment = raster_fragment(program, state);
    fragment.coverage = combine(kernels_.compare, load_source(program, source.shape())[0],
                                constant(program, 0), model::Comparison::kGreater);
    finish(fragment, state, target);
    run_rectangle(program.compile(), rectangle, target, threading_);
  }

  void draw_triangle(const model::DrawState& state, const model::Triangle& triangle,
                     const model::Framebuffer& target) override {
    const model::Rect box = intersection(triangle.bounds, state.fragment.scissor);
    if (box.width == 0) return;
    Program program = start({box.width, box.height, 1, 1});
    finish(triangle_fragment(program, triangle, state.format()), state, target);
    run_box(program.compile(), box, triangle.edges, target, threading_);
  }

  void clear(const model::FragmentState& state, const model::ClearValues& values,
             const model::Framebuffer& target) override {
    Program program = start({state.scissor.width, state.scissor.height, 1, 1});
    if (values.color) {
      write_color(constant(program, *values.color), std::nullopt, state.color_mask,
                  shape_of(target.color.layout));
    }
    if (values.depth && state.depth_test.write_mask) write_depth(constant(program, *values.depth));
    if (values.stencil) write_stencil(constant_word(program, *values.stencil), state.stencil_test);
    run_box(program.compile(), state.scissor, {}, target, threading_);
  }

  void read_pixels(const model::TransferState& state, const model::FramebufferRegion& region,
                   const model::TargetImage& target) override {
    const Source source(region);
    const PixelShape shape = shape_of(target.layout);
    Program program = start(source.size());
    Elements elements;
    if (region.buffer == model::Buffer::kStencil) {
      elements[0] = index_to_element(transfer_stencil(program, source.shape(), state),
                                     shape.elements[0].number);
    } else if (region.buffer == model::Buffer::kDepth) {
      elements = to_elements({transfer_depth(program, source.shape(), state)}, shape);
    } else {
      Rgba color = transfer_color(program, source.shape(), state);
      if (model::elements(shape.format)[0] == model::Element::kLuminance) {
        color[model::kRed] = color[model::kRed] + color[model::kGreen] + color[model::kBlue];
      }
      elements = to_elements(clamp_to_range(color, state.fragment_format), shape);
    }
    store_elements(elements, shape, Target::kColor);
    run_image(program.compile(), source, target, threading_);
  }

  void load_texels(const model::TransferState& state, const model::PixelSource& pixels,
                   const model::Extent& offset, model::TexelImage& target) override {
    const Source source(pixels);
    Program program = start(source.size());
    define_texels(transfer_color(program, source.shape(), state), source, offset, target);
  }

  void load_table(const model::ScaleBias& scale_bias, const model::PixelSource& pixels, int offset,
                  model::TexelImage& target) override {
    const Source source(pixels);
    Program program = start(source.size());
    const Rgba color = to_rgba(load_source(program, source.shape()), source.shape());
    define_texels(scale_and_bias(color, scale_bias), source, {offset}, target);
  }

  void read_texels(const model::TexelImage& image, float missing_alpha,
                   const model::TargetImage& target) override {
    const Source source(
        model::SourceImage{texel_layout(image), std::as_bytes(std::span(image.texels)).data()});
    Program program = start(source.size());
    Rgba color = load_source(program, source.shape());
    const model::BaseFormat base = image.format.base;
    if (base != model::BaseFormat::kRgb && base != model::BaseFormat::kRgba) {
      color[model::kGreen] = color[model::kBlue] = constant(program, 0);
    }
    if (!has_alpha(base) || base == model::BaseFormat::kIntensity) {
      color[model::kAlpha] = constant(program, missing_alpha);
    }
    write_image(color, source, target);
  }

 private:
  [[nodiscard]] Program start(const model::Extent& size) const {
    // No plan changes beyond this many pixels, and sums of such counts cannot overflow.
    constexpr double kPlenty = 0x1p40;
    const double pixels = 1.0 * threading_.size_factor * size[0] * size[1] * size[2] * size[3];
    return {kernels_, static_cast<std::int64_t>(std::min(pixels, kPlenty))};
  }

  void finish(const Fragment& fragment, const model::DrawState& state,
              const model::Framebuffer& target) {
    const Rgba color = textured_color(fragment, state, textures_);
    write_fragments(state.fragment.clamps_color ? clamp_to_unit(color) : color, fragment.depth,
                    fragment.coverage, state.fragment, target.color.layout.encoding);
  }

  void write_image(const Rgba& color, const Source& source,
                   const model::TargetImage& target) const {
    const PixelShape shape = shape_of(target.layout);
    store_elements(to_elements(color, shape), shape, Target::kColor);
    run_image(color[0].program->compile(), source, target, threading_);
  }

  void define_texels(const Rgba& color, const Source& source, const model::Extent& offset,
                     model::TexelImage& image) const {
    Program& program = *color[0].program;
    const Rgba texel =
        as_texel(color, image.format.base, constant(program, 0), constant(program, 1));
    write_image(
        to_format(texel, image.format.resolution), source,
        {texel_layout(image, offset), std::as_writable_bytes(std::span(image.texels)).data()});
  }

  const Kernels& kernels_;
  Threading threading_;
  TextureCache textures_;
};

}  // namespace

std::unique_ptr<model::Pipeline> make_pipeline(const Options& options) {
  return std::make_unique<FastPipeline>(options);
}

}  // namespace pixtex::fast
