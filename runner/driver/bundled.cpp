#include "driver/bundled.h"

#include "gl/surface.h"

namespace pixtex::driver {
namespace {

class BundledContext final : public Context {
 public:
  BundledContext(gl::ContextHandle context, const model::ImageLayout& layout)
      : pixels_(static_cast<std::size_t>(layout.length)), context_(std::move(context)) {
    gl::attach_color_buffer(*context_, {layout, pixels_.data()});
    gl::make_current(context_.get());
  }

 private:
  cases::Bytes pixels_;
  gl::ContextHandle context_;
};

}  // namespace

std::unique_ptr<Context> BundledDriver::make_context(const cases::Framebuffer& framebuffer) {
  const auto layout =
      model::lay_out(image::encoding_of(framebuffer.format),
                     {framebuffer.width, framebuffer.height, 1, 1}, 2, {.alignment = 1});
  return std::make_unique<BundledContext>(
      gl::create_context(options_.make_pipeline(),
                         {.renderer = options_.renderer, .readings = options_.readings}),
      layout.value());
}

void* BundledDriver::find(const char* name) {
  void* const replacement = options_.find_override ? options_.find_override(name) : nullptr;
  return replacement != nullptr ? replacement : gl::find_entry_point(name);
}

}  // namespace pixtex::driver
