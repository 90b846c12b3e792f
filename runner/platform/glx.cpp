#include <fmt/format.h>

#include <chrono>
#include <cstdlib>
#include <thread>

#include "driver/framebuffer.h"
#include "model/framebuffer.h"
#include "platform/surface_config.h"
#include "platform/window_system.h"

// Last, for Xlib's macros take common words.
#include <GL/glx.h>

namespace pixtex::platform {
namespace {

// Xlib's own handler exits. A refused request shows in the result of making the context current.
int report_x_error(Display* /*display*/, XErrorEvent* event) {
  fmt::print(stderr, "X error {} from request {}.{}\n", event->error_code, event->request_code,
             event->minor_code);
  return 0;
}

// It stays open for as long as the libraries stay loaded.
Display* open_x_display(const SharedLibrary& x11) {
  PIXTEX_SYMBOL(x11, XInitThreads)();
  PIXTEX_SYMBOL(x11, XSetErrorHandler)(report_x_error);
  const char* const name = std::getenv("DISPLAY");
  // A server resets when its last client goes, such as a worker that crashed, and turns away those
  // that come meanwhile.
  for (int attempt = 0; name != nullptr && attempt < 20; ++attempt) {
    if (Display* const display = PIXTEX_SYMBOL(x11, XOpenDisplay)(name)) return display;
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
  }
  throw LoadError(fmt::format(
      "{}; run pixtex under \"xvfb-run -a\", or use --driver egl, which needs no display",
      name != nullptr ? fmt::format("cannot open the X display \"{}\"", name)
                      : "DISPLAY is not set"));
}

// Draws to pbuffers from GLX 1.3 on, and before that to pixmaps. Unlike a window, neither can be
// covered by another.
class Glx final : public WindowSystem {
 public:
  explicit Glx(const SharedLibrary& library) : glx_(library) {
    int major = 0;
    int minor = 0;
    if (query_version_(display_, &major, &minor) == False) {
      throw LoadError("the X server has no GLX; start it with \"+extension GLX\"");
    }
    if (major > 1 || minor >= 3) list_configs();
  }

  std::unique_ptr<driver::Context> make_context(const cases::Framebuffer& framebuffer) override {
    auto context = configs_.empty()
                       ? bind_pixmap(image::resolution_of(framebuffer.format), framebuffer)
                       : bind_pbuffer(best_config(configs_, framebuffer.format), framebuffer);
    if (!context) throw driver::no_such_format(framebuffer.format);
    return context;
  }

  std::unique_ptr<driver::Context> make_any_context() override {
    auto context =
        configs_.empty() ? bind_pixmap({{1, 1, 1, 0}}, {}) : bind_pbuffer(any_config(configs_), {});
    if (context) return context;
    throw LoadError(
        "GLX makes no RGBA context on this display; see what glxinfo says, and give Xvfb a screen "
        "of depth 24");
  }

  void* find(const char* name) override {
    void* const address =
        get_address_ != nullptr
            ? reinterpret_cast<void*>(get_address_(reinterpret_cast<const GLubyte*>(name)))
            : nullptr;
    return address != nullptr ? address : glx_.find(name);
  }

 private:
  void list_configs() {
    int count = 0;
    GLXFBConfig* const handles =
        PIXTEX_SYMBOL(glx_, glXGetFBConfigs)(display_, DefaultScreen(display_), &count);
    if (handles == nullptr) return;
    for (GLXFBConfig handle : std::span(handles, count)) {
      const auto get = [&, query = PIXTEX_SYMBOL(glx_, glXGetFBConfigAttrib)](int name) {
        int value = 0;
        query(display_, handle, name, &value);
        return value;
      };
      const bool is_float = (get(GLX_RENDER_TYPE) & GLX_RGBA_FLOAT_BIT_ARB) != 0;
      const bool is_rgba = is_float || (get(GLX_RENDER_TYPE) & GLX_RGBA_BIT) != 0;
      if (!is_rgba || (get(GLX_DRAWABLE_TYPE) & GLX_PBUFFER_BIT) == 0) continue;
      const std::array bits = {get(GLX_RED_SIZE), get(GLX_GREEN_SIZE), get(GLX_BLUE_SIZE),
                               get(GLX_ALPHA_SIZE)};
      configs_.push_back(
          {handle, {bits, is_float}, get(GLX_DEPTH_SIZE), get(GLX_STENCIL_SIZE), get(GLX_SAMPLES)});
    }
    PIXTEX_SYMBOL(x11_, XFree)(handles);
  }

  // These give null if the driver refuses.
  std::unique_ptr<Handles> bind_pbuffer(void* handle, const cases::Framebuffer& framebuffer) const {
    if (handle == nullptr) return nullptr;
    auto* const config = static_cast<GLXFBConfig>(handle);
    const std::array<int, 5> size = {GLX_PBUFFER_WIDTH, framebuffer.width, GLX_PBUFFER_HEIGHT,
                                     framebuffer.height, None};
    const GLXPbuffer pbuffer = PIXTEX_SYMBOL(glx_, glXCreatePbuffer)(display_, config, size.data());
    if (pbuffer == None) return nullptr;
    auto handles = std::make_unique<Handles>();
    handles->at_end([this, pbuffer, destroy = PIXTEX_SYMBOL(glx_, glXDestroyPbuffer)] {
      destroy(display_, pbuffer);
    });
    const bool is_float = image::resolution_of(framebuffer.format).is_float;
    GLXContext context = PIXTEX_SYMBOL(glx_, glXCreateNewContext)(
        display_, config, is_float ? GLX_RGBA_FLOAT_TYPE_ARB : GLX_RGBA_TYPE, nullptr, True);
    return make_current(std::move(handles), pbuffer, context);
  }

  [[nodiscard]] XVisualInfo* choose_visual(const model::ColorFormat& color, int depth_bits,
                                           int stencil_bits) const {
    const auto [red, green, blue, alpha] = color.bits;
    std::array<int, 15> wanted = {GLX_RED_SIZE,
                                  red,
                                  GLX_GREEN_SIZE,
                                  green,
                                  GLX_BLUE_SIZE,
                                  blue,
                                  GLX_ALPHA_SIZE,
                                  alpha,
                                  GLX_DEPTH_SIZE,
                                  depth_bits,
                                  GLX_STENCIL_SIZE,
                                  stencil_bits,
                                  GLX_RGBA,
                                  None,
                                  None};
    const auto choose = PIXTEX_SYMBOL(glx_, glXChooseVisual);
    if (XVisualInfo* const single = choose(display_, DefaultScreen(display_), wanted.data())) {
      return single;
    }
    wanted[13] = GLX_DOUBLEBUFFER;
    return choose(display_, DefaultScreen(display_), wanted.data());
  }

  [[nodiscard]] std::unique_ptr<Handles> bind_pixmap(const model::ColorFormat& color,
                                                     const cases::Framebuffer& framebuffer) const {
    if (color.is_float) return nullptr;
    XVisualInfo* visual = choose_visual(color, model::kDepthBits, model::kStencilBits);
    if (visual == nullptr) visual = choose_visual(color, 0, 0);
    if (visual == nullptr) return nullptr;
    auto handles = std::make_unique<Handles>();
    handles->at_end([visual, release = PIXTEX_SYMBOL(x11_, XFree)] { release(visual); });
    const Pixmap pixmap =
        PIXTEX_SYMBOL(x11_, XCreatePixmap)(display_, DefaultRootWindow(display_), framebuffer.width,
                                           framebuffer.height, visual->depth);
    handles->at_end(
        [this, pixmap, release = PIXTEX_SYMBOL(x11_, XFreePixmap)] { release(display_, pixmap); });
    const GLXPixmap surface = PIXTEX_SYMBOL(glx_, glXCreateGLXPixmap)(display_, visual, pixmap);
    if (surface == None) return nullptr;
    handles->at_end([this, surface, destroy = PIXTEX_SYMBOL(glx_, glXDestroyGLXPixmap)] {
      destroy(display_, surface);
    });
    return make_current(std::move(handles), surface,
                        PIXTEX_SYMBOL(glx_, glXCreateContext)(display_, visual, nullptr, True));
  }

  std::unique_ptr<Handles> make_current(std::unique_ptr<Handles> handles, GLXDrawable surface,
                                        GLXContext context) const {
    if (context == nullptr) return nullptr;
    handles->at_end([this, context, destroy = PIXTEX_SYMBOL(glx_, glXDestroyContext)] {
      destroy(display_, context);
    });
    const auto bind = PIXTEX_SYMBOL(glx_, glXMakeCurrent);
    if (bind(display_, surface, context) == False) return nullptr;
    handles->at_end([this, bind] { bind(display_, None, nullptr); });
    return handles;
  }

  SharedLibrary glx_;
  decltype(&glXQueryVersion) query_version_ = PIXTEX_SYMBOL(glx_, glXQueryVersion);
  decltype(&glXGetProcAddressARB) get_address_ =
      reinterpret_cast<decltype(&glXGetProcAddressARB)>(glx_.find("glXGetProcAddressARB"));
  SharedLibrary x11_{"libX11.so.6", "install Xlib (Debian: libx11-6)"};
  Display* display_ = open_x_display(x11_);
  std::vector<SurfaceConfig> configs_;
};

}  // namespace

std::unique_ptr<WindowSystem> open_glx(const SharedLibrary& library) {
  return std::make_unique<Glx>(library);
}

}  // namespace pixtex::platform
