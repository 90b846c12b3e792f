#include <fmt/format.h>

#include <array>
#include <chrono>
#include <cstdlib>
#include <functional>
#include <span>
#include <thread>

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

struct XConnection {
  SharedLibrary glx;
  SharedLibrary x11{"libX11.so.6", "install Xlib (Debian: libx11-6)"};
  Display* display = open_x_display(x11);
};

// What pbuffers and pixmaps have in common. A surface is kept as a GLXDrawable on the heap.
class GlxConfig : public Config {
 public:
  explicit GlxConfig(const XConnection& connection) : x_(connection) {}

  bool make_current(void* context, void* surface) const override {
    return PIXTEX_SYMBOL(x_.glx, glXMakeCurrent)(x_.display, *static_cast<GLXDrawable*>(surface),
                                                 static_cast<GLXContext>(context)) != False;
  }
  void release() const override {
    PIXTEX_SYMBOL(x_.glx, glXMakeCurrent)(x_.display, None, nullptr);
  }

 protected:
  Handle own_context(GLXContext context) const {
    if (context == nullptr) return std::nullopt;
    return std::shared_ptr<void>(
        context, std::bind_front(PIXTEX_SYMBOL(x_.glx, glXDestroyContext), x_.display));
  }

  static Handle own_surface(GLXDrawable surface, const std::function<void()>& destroy) {
    if (surface == None) return std::nullopt;
    return std::shared_ptr<void>(new GLXDrawable(surface), [destroy](const GLXDrawable* kept) {
      destroy();
      delete kept;
    });
  }

  XConnection x_;
};

class PbufferConfig final : public GlxConfig {
 public:
  PbufferConfig(const XConnection& connection, GLXFBConfig config, bool is_float)
      : GlxConfig(connection), config_(config), is_float_(is_float) {}

  Handle create_context(void* share) const override {
    return own_context(PIXTEX_SYMBOL(x_.glx, glXCreateNewContext)(
        x_.display, config_, is_float_ ? GLX_RGBA_FLOAT_TYPE_ARB : GLX_RGBA_TYPE,
        static_cast<GLXContext>(share), True));
  }

  [[nodiscard]] Handle create_surface(int width, int height) const override {
    const std::array<int, 5> size = {GLX_PBUFFER_WIDTH, width, GLX_PBUFFER_HEIGHT, height, None};
    const GLXPbuffer pbuffer =
        PIXTEX_SYMBOL(x_.glx, glXCreatePbuffer)(x_.display, config_, size.data());
    return own_surface(
        pbuffer, std::bind_front(PIXTEX_SYMBOL(x_.glx, glXDestroyPbuffer), x_.display, pbuffer));
  }

 private:
  GLXFBConfig config_;
  bool is_float_;
};

class PixmapConfig final : public GlxConfig {
 public:
  PixmapConfig(const XConnection& connection, XVisualInfo* visual)
      : GlxConfig(connection), visual_(visual, PIXTEX_SYMBOL(connection.x11, XFree)) {}

  Handle create_context(void* share) const override {
    return own_context(PIXTEX_SYMBOL(x_.glx, glXCreateContext)(
        x_.display, visual_.get(), static_cast<GLXContext>(share), True));
  }

  [[nodiscard]] Handle create_surface(int width, int height) const override {
    const Pixmap pixmap = PIXTEX_SYMBOL(x_.x11, XCreatePixmap)(
        x_.display, DefaultRootWindow(x_.display), width, height, visual_->depth);
    const GLXPixmap surface =
        PIXTEX_SYMBOL(x_.glx, glXCreateGLXPixmap)(x_.display, visual_.get(), pixmap);
    return own_surface(surface, [x = x_, pixmap, surface] {
      PIXTEX_SYMBOL(x.glx, glXDestroyGLXPixmap)(x.display, surface);
      PIXTEX_SYMBOL(x.x11, XFreePixmap)(x.display, pixmap);
    });
  }

 private:
  std::shared_ptr<XVisualInfo> visual_;
};

// Draws to pbuffers from GLX 1.3 on, and before that to pixmaps. Unlike a window, neither can be
// covered by another.
class Glx final : public WindowSystem {
 public:
  explicit Glx(const SharedLibrary& library)
      : query_version_(PIXTEX_SYMBOL(library, glXQueryVersion)), x_{library} {
    int major = 0;
    int minor = 0;
    if (query_version_(x_.display, &major, &minor) == False) {
      throw LoadError("the X server has no GLX; start it with \"+extension GLX\"");
    }
    if (major > 1 || minor >= 3) list_configs();
  }

  [[nodiscard]] Configs configs_of(image::Format format) const override {
    return configs_.empty() ? pixmap_config(image::resolution_of(format))
                            : best_config(configs_, format);
  }
  [[nodiscard]] Configs any_configs() const override {
    return configs_.empty() ? pixmap_config({{1, 1, 1, 0}}) : any_config(configs_);
  }
  [[nodiscard]] const char* advice() const override {
    return "GLX makes no RGBA context on this display; see what glxinfo says, and give Xvfb a "
           "screen of depth 24";
  }

  void* find(const char* name) override {
    void* const address =
        get_address_ != nullptr
            ? reinterpret_cast<void*>(get_address_(reinterpret_cast<const GLubyte*>(name)))
            : nullptr;
    return address != nullptr ? address : x_.glx.find(name);
  }

 private:
  void list_configs() {
    int count = 0;
    GLXFBConfig* const handles =
        PIXTEX_SYMBOL(x_.glx, glXGetFBConfigs)(x_.display, DefaultScreen(x_.display), &count);
    if (handles == nullptr) return;
    for (GLXFBConfig handle : std::span(handles, count)) {
      const auto get = [&, query = PIXTEX_SYMBOL(x_.glx, glXGetFBConfigAttrib)](int name) {
        int value = 0;
        query(x_.display, handle, name, &value);
        return value;
      };
      const bool is_float = (get(GLX_RENDER_TYPE) & GLX_RGBA_FLOAT_BIT_ARB) != 0;
      const bool is_rgba = is_float || (get(GLX_RENDER_TYPE) & GLX_RGBA_BIT) != 0;
      if (!is_rgba || (get(GLX_DRAWABLE_TYPE) & GLX_PBUFFER_BIT) == 0) continue;
      const std::array bits = {get(GLX_RED_SIZE), get(GLX_GREEN_SIZE), get(GLX_BLUE_SIZE),
                               get(GLX_ALPHA_SIZE)};
      configs_.push_back({std::make_shared<PbufferConfig>(x_, handle, is_float),
                          {bits, is_float},
                          get(GLX_DEPTH_SIZE),
                          get(GLX_STENCIL_SIZE),
                          get(GLX_SAMPLES)});
    }
    PIXTEX_SYMBOL(x_.x11, XFree)(handles);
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
    const auto choose = PIXTEX_SYMBOL(x_.glx, glXChooseVisual);
    if (XVisualInfo* const single = choose(x_.display, DefaultScreen(x_.display), wanted.data())) {
      return single;
    }
    wanted[13] = GLX_DOUBLEBUFFER;
    return choose(x_.display, DefaultScreen(x_.display), wanted.data());
  }

  [[nodiscard]] Configs pixmap_config(const model::ColorFormat& color) const {
    if (color.is_float) return {};
    XVisualInfo* visual = choose_visual(color, model::kDepthBits, model::kStencilBits);
    if (visual == nullptr) visual = choose_visual(color, 0, 0);
    if (visual == nullptr) return {};
    return {std::make_shared<PixmapConfig>(x_, visual)};
  }

  // First, so that a library of another kind is named before a display is looked for.
  decltype(&glXQueryVersion) query_version_;
  XConnection x_;
  decltype(&glXGetProcAddressARB) get_address_ =
      reinterpret_cast<decltype(&glXGetProcAddressARB)>(x_.glx.find("glXGetProcAddressARB"));
  std::vector<SurfaceConfig> configs_;
};

}  // namespace

std::unique_ptr<WindowSystem> open_glx(const SharedLibrary& library) {
  return std::make_unique<Glx>(library);
}

}  // namespace pixtex::platform
