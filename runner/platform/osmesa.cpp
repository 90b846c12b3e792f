// Mesa 25.1 dropped OSMesa and its header, so the little that is needed is declared here.
#include "driver/framebuffer.h"
#include "model/framebuffer.h"
#include "platform/window_system.h"
#include "tokens/pixel_tokens.h"

namespace pixtex::platform {
namespace {

constexpr GLenum kOsMesaRgba = GL_RGBA;
constexpr GLenum kOsMesaRgb565 = 0x5;

class OsMesa final : public WindowSystem {
 public:
  explicit OsMesa(const SharedLibrary& library)
      : make_current_(library.load<decltype(make_current_)>("OSMesaMakeCurrent")),
        get_address_(library.load<decltype(get_address_)>("OSMesaGetProcAddress")),
        destroy_(library.load<decltype(destroy_)>("OSMesaDestroyContext")),
        create_ext_(
            reinterpret_cast<decltype(create_ext_)>(library.find("OSMesaCreateContextExt"))),
        create_(create_ext_ != nullptr ? nullptr
                                       : library.load<decltype(create_)>("OSMesaCreateContext")) {}

  std::unique_ptr<driver::Context> make_context(const cases::Framebuffer& framebuffer) override {
    std::unique_ptr<Handles> context;
    if (framebuffer.format == image::Format::kRgb565) context = bind(kOsMesaRgb565, framebuffer);
    if (!context) context = bind(kOsMesaRgba, framebuffer);
    if (!context) throw driver::no_such_format(framebuffer.format);
    return context;
  }

  std::unique_ptr<driver::Context> make_any_context() override {
    if (auto context = bind(kOsMesaRgba, {})) return context;
    for (const image::Format format : image::kFormats) {
      const bool is_565 = format == image::Format::kRgb565;
      if (auto context = bind(is_565 ? kOsMesaRgb565 : kOsMesaRgba, {format})) return context;
    }
    throw LoadError(
        "OSMesaCreateContext or OSMesaMakeCurrent fails for every type of buffer; start by making "
        "OSMESA_RGBA with GL_UNSIGNED_BYTE work");
  }

  void* find(const char* name) override { return get_address_(name); }

 private:
  [[nodiscard]] void* create(GLenum format) const {
    if (create_ext_ == nullptr) return create_(format, nullptr);
    void* const context = create_ext_(format, model::kDepthBits, model::kStencilBits, 0, nullptr);
    return context != nullptr ? context : create_ext_(format, 0, 0, 0, nullptr);
  }

  // Null if the driver refuses.
  [[nodiscard]] std::unique_ptr<Handles> bind(GLenum format,
                                              const cases::Framebuffer& framebuffer) const {
    void* const context = create(format);
    if (context == nullptr) return nullptr;
    // Room for four floats a pixel, in case the driver mistakes the type. It outlives the context.
    const auto pixels = std::make_shared<cases::Bytes>(
        4 * sizeof(float) * static_cast<std::size_t>(framebuffer.width) * framebuffer.height);
    auto handles = std::make_unique<Handles>();
    handles->at_end([destroy = destroy_, context, pixels] { destroy(context); });
    if (make_current_(context, pixels->data(),
                      tokens::token_of(image::encoding_of(framebuffer.format).type),
                      framebuffer.width, framebuffer.height) == GL_FALSE) {
      return nullptr;
    }
    return handles;
  }

  GLboolean (*make_current_)(void* context, void* buffer, GLenum type, GLsizei, GLsizei);
  void* (*get_address_)(const char* name);
  void (*destroy_)(void* context);
  void* (*create_ext_)(GLenum format, GLint depth, GLint stencil, GLint accum, void* shared);
  void* (*create_)(GLenum format, void* shared);
};

}  // namespace

std::unique_ptr<WindowSystem> open_osmesa(const SharedLibrary& library) {
  return std::make_unique<OsMesa>(library);
}

}  // namespace pixtex::platform
