// Mesa 25.1 dropped OSMesa and its header, so the little that is needed is declared here.
#include "driver/guarded_buffer.h"
#include "model/framebuffer.h"
#include "pixtex/tokens.h"
#include "platform/window_system.h"
#include "tokens/pixel_tokens.h"

namespace pixtex::platform {
namespace {

constexpr GLenum kOsMesaRgba = GL_RGBA;
constexpr GLenum kOsMesaBgra = 0x1;
constexpr GLenum kOsMesaArgb = 0x2;
constexpr GLenum kOsMesaRgb565 = 0x5;
constexpr GLint kOsMesaYUp = 0x11;

struct OsMesaFunctions {
  explicit OsMesaFunctions(const SharedLibrary& library)
      : make_current(library.load<decltype(make_current)>("OSMesaMakeCurrent")),
        get_address(library.load<decltype(get_address)>("OSMesaGetProcAddress")),
        destroy(library.load<decltype(destroy)>("OSMesaDestroyContext")),
        pixel_store(reinterpret_cast<decltype(pixel_store)>(library.find("OSMesaPixelStore"))),
        create_ext(reinterpret_cast<decltype(create_ext)>(library.find("OSMesaCreateContextExt"))),
        create(create_ext != nullptr ? nullptr
                                     : library.load<decltype(create)>("OSMesaCreateContext")) {}

  GLboolean (*make_current)(void* context, void* buffer, GLenum type, GLsizei, GLsizei);
  void* (*get_address)(const char* name);
  void (*destroy)(void* context);
  void (*pixel_store)(GLint name, GLint value);
  void* (*create_ext)(GLenum format, GLint depth, GLint stencil, GLint accum, void* shared);
  void* (*create)(GLenum format, void* shared);
};

struct OsMesaBuffer {
  driver::GuardedBuffer pixels;
  int width;
  int height;
  model::PixelType type;
};

class OsMesaConfig final : public Config {
 public:
  OsMesaConfig(const OsMesaFunctions& osmesa, GLenum order, image::Format format,
               bool is_top_down = false)
      : osmesa_(osmesa),
        order_(order),
        type_(image::encoding_of(format).type),
        is_top_down_(is_top_down) {}

  Handle create_context(void* share) const override {
    void* context =
        osmesa_.create_ext == nullptr
            ? osmesa_.create(order_, share)
            : osmesa_.create_ext(order_, model::kDepthBits, model::kStencilBits, 0, share);
    if (context == nullptr && osmesa_.create_ext != nullptr)
      context = osmesa_.create_ext(order_, 0, 0, 0, share);
    if (context == nullptr) return std::nullopt;
    return std::shared_ptr<void>(context, osmesa_.destroy);
  }

  [[nodiscard]] Handle create_surface(int width, int height) const override {
    return create_buffer(type_, width, height);
  }

  // Only a context that was made for three channels takes a buffer of three.
  [[nodiscard]] Handle create_surface_of(image::Format format, int width,
                                         int height) const override {
    if (order_ == kOsMesaRgb565 || format == image::Format::kRgb565) return std::nullopt;
    return create_buffer(image::encoding_of(format).type, width, height);
  }

  bool make_current(void* context, void* surface) const override {
    auto& [pixels, width, height, type] = *static_cast<OsMesaBuffer*>(surface);
    if (osmesa_.make_current(context, pixels.data(), tokens::token_of(type), width, height) ==
        GL_FALSE)
      return false;
    if (is_top_down_ && osmesa_.pixel_store != nullptr) osmesa_.pixel_store(kOsMesaYUp, 0);
    return true;
  }

  bool was_overrun(void* surface) const override {
    return static_cast<OsMesaBuffer*>(surface)->pixels.was_overrun();
  }

 private:
  // A driver that does not know a packed type may take it for that of one channel of four.
  [[nodiscard]] Handle create_buffer(model::PixelType type, int width, int height) const {
    const std::size_t pixel_size = (order_ == kOsMesaRgb565 ? 1 : 4) * size_of(type);
    return std::make_shared<OsMesaBuffer>(
        OsMesaBuffer{driver::GuardedBuffer(pixel_size * static_cast<std::size_t>(width) *
                                           static_cast<std::size_t>(height)),
                     width, height, type});
  }

  OsMesaFunctions osmesa_;
  GLenum order_;
  model::PixelType type_;
  bool is_top_down_;
};

class OsMesa final : public WindowSystem {
 public:
  explicit OsMesa(const SharedLibrary& library) : osmesa_(library) {}

  [[nodiscard]] Configs configs_of(image::Format format) const override {
    if (format != image::Format::kRgb565) return {config(kOsMesaRgba, format)};
    return {config(kOsMesaRgb565, format), config(kOsMesaRgba, format)};
  }

  [[nodiscard]] Configs configs_in_layout(const cases::Framebuffer& wanted) const override {
    using enum cases::ChannelOrder;
    const bool is_565 = wanted.format == image::Format::kRgb565;
    if (is_565 && !wanted.is_top_down) return {};
    const GLenum order = is_565                  ? kOsMesaRgb565
                         : wanted.order == kBgra ? kOsMesaBgra
                         : wanted.order == kArgb ? kOsMesaArgb
                                                 : kOsMesaRgba;
    return {std::make_shared<OsMesaConfig>(osmesa_, order, wanted.format, wanted.is_top_down)};
  }

  [[nodiscard]] Configs any_configs() const override {
    Configs configs = configs_of(image::Format::kRgba8);
    for (const image::Format format : image::kFormats) {
      if (format != image::Format::kRgba8) configs.push_back(configs_of(format).front());
    }
    return configs;
  }

  [[nodiscard]] const char* advice() const override {
    return "OSMesaCreateContext or OSMesaMakeCurrent fails for every type of buffer; start by "
           "making OSMESA_RGBA with GL_UNSIGNED_BYTE work";
  }

  void* find(const char* name) override { return osmesa_.get_address(name); }

 private:
  [[nodiscard]] std::shared_ptr<const Config> config(GLenum order, image::Format format) const {
    return std::make_shared<OsMesaConfig>(osmesa_, order, format);
  }

  OsMesaFunctions osmesa_;
};

}  // namespace

std::unique_ptr<WindowSystem> open_osmesa(const SharedLibrary& library) {
  return std::make_unique<OsMesa>(library);
}

}  // namespace pixtex::platform
