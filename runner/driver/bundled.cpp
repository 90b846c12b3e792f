#include "driver/bundled.h"

#include <bit>
#include <map>

#include "gl/surface.h"

namespace pixtex::driver {
namespace {

model::PixelEncoding buffer_encoding(const cases::Framebuffer& framebuffer) {
  using enum cases::ChannelOrder;
  const model::PixelEncoding usual = image::encoding_of(framebuffer.format);
  if (framebuffer.order == kArgb && framebuffer.format == image::Format::kRgba8) {
    return {model::PixelFormat::kBgra, std::endian::native == std::endian::little
                                           ? model::PixelType::kUnsignedInt8888
                                           : model::PixelType::kUnsignedInt8888Rev};
  }
  if (framebuffer.order != kBgra || usual.format != model::PixelFormat::kRgba) return usual;
  return {model::PixelFormat::kBgra, usual.type};
}

struct BundledBuffers {
  cases::Framebuffer usual;
  std::map<std::string, cases::Bytes> pixels;
};

class BundledContext final : public Context {
 public:
  BundledContext(const BundledDriver::Options& options, std::shared_ptr<BundledBuffers> buffers,
                 const gl::Context* shares_with)
      : options_(options),
        buffers_(std::move(buffers)),
        context_(gl::create_context(options.make_pipeline(), {.renderer = options.renderer,
                                                              .readings = options.readings,
                                                              .shares_with = shares_with})) {}

  std::unique_ptr<Context> make_another(bool shares_objects) override {
    return std::make_unique<BundledContext>(options_, buffers_,
                                            shares_objects ? context_.get() : nullptr);
  }

  void make_current(const std::string& buffer,
                    const std::optional<cases::Framebuffer>& shape) override {
    cases::Framebuffer like = shape.value_or(buffers_->usual);
    like.order = buffers_->usual.order;
    model::ImageLayout layout =
        model::lay_out(buffer_encoding(like), {like.width, like.height, 1, 1}, 2, {.alignment = 1})
            .value();
    if (buffers_->usual.is_top_down) layout = model::top_down(layout);
    cases::Bytes& pixels = buffers_->pixels[buffer];
    pixels.resize(static_cast<std::size_t>(layout.length));
    gl::attach_color_buffer(*context_, {layout, pixels.data()});
    gl::make_current(context_.get());
  }

 private:
  const BundledDriver::Options& options_;
  std::shared_ptr<BundledBuffers> buffers_;
  gl::ContextHandle context_;
};

}  // namespace

std::unique_ptr<Context> BundledDriver::make_context(const cases::Framebuffer& framebuffer) {
  auto context = std::make_unique<BundledContext>(
      options_, std::make_shared<BundledBuffers>(BundledBuffers{framebuffer}), nullptr);
  context->make_current(std::string(cases::kFirstContext), std::nullopt);
  return context;
}

void* BundledDriver::find(const char* name) {
  void* const replacement = options_.find_override ? options_.find_override(name) : nullptr;
  return replacement != nullptr ? replacement : gl::find_entry_point(name);
}

}  // namespace pixtex::driver
