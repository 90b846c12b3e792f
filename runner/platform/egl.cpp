#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <fmt/format.h>

#include "driver/framebuffer.h"
#include "platform/surface_config.h"
#include "platform/window_system.h"

namespace pixtex::platform {
namespace {

bool has_egl_extension(const SharedLibrary& egl, EGLDisplay display, std::string_view name) {
  const char* const names = PIXTEX_SYMBOL(egl, eglQueryString)(display, EGL_EXTENSIONS);
  return names != nullptr && api::has_word(names, name);
}

std::string egl_failure(const SharedLibrary& egl, std::string_view call) {
  return fmt::format("{} failed with EGL error {:#x}", call, PIXTEX_SYMBOL(egl, eglGetError)());
}

class Egl final : public WindowSystem {
 public:
  // The display stays initialised for as long as the library stays loaded.
  Egl(const SharedLibrary& library, EGLDisplay display) : egl_(library), display_(display) {
    if (PIXTEX_SYMBOL(egl_, eglInitialize)(display_, nullptr, nullptr) == EGL_FALSE) {
      throw LoadError(egl_failure(egl_, "eglInitialize"));
    }
    if (PIXTEX_SYMBOL(egl_, eglBindAPI)(EGL_OPENGL_API) == EGL_FALSE) {
      throw LoadError("it has OpenGL ES only");
    }
    list_configs(EGL_PBUFFER_BIT, false, pbuffer_configs_);
    if (has_egl_extension(egl_, display_, "EGL_EXT_pixel_format_float")) {
      list_configs(EGL_PBUFFER_BIT, true, pbuffer_configs_);
    }
  }

  std::unique_ptr<driver::Context> make_context(const cases::Framebuffer& framebuffer) override {
    EGLConfig config = best_config(pbuffer_configs_, framebuffer.format);
    auto context = config != nullptr ? bind(config, &framebuffer) : nullptr;
    if (!context) throw driver::no_such_format(framebuffer.format);
    return context;
  }

  std::unique_ptr<driver::Context> make_any_context() override {
    const cases::Framebuffer smallest;
    EGLConfig config = any_config(pbuffer_configs_);
    auto context = config != nullptr ? bind(config, &smallest) : nullptr;
    if (!context) {
      // With no configuration at all this is EGL_NO_CONFIG_KHR.
      std::vector<SurfaceConfig> configs;
      list_configs(0, false, configs);
      context = bind(any_config(configs), nullptr);
    }
    if (!context) throw LoadError("it makes no desktop OpenGL context, with or without a pbuffer");
    return context;
  }

  void* find(const char* name) override {
    // Before EGL 1.5, eglGetProcAddress need not know the core entry points.
    void* const address = reinterpret_cast<void*>(get_address_(name));
    return address != nullptr ? address : egl_.find(name);
  }

 private:
  void list_configs(EGLint surface_type, bool is_float, std::vector<SurfaceConfig>& configs) const {
    const std::array<EGLint, 7> wanted = {EGL_SURFACE_TYPE,
                                          surface_type,
                                          EGL_RENDERABLE_TYPE,
                                          EGL_OPENGL_BIT,
                                          is_float ? EGL_COLOR_COMPONENT_TYPE_EXT : EGL_NONE,
                                          EGL_COLOR_COMPONENT_TYPE_FLOAT_EXT,
                                          EGL_NONE};
    const auto choose = PIXTEX_SYMBOL(egl_, eglChooseConfig);
    EGLint count = 0;
    choose(display_, wanted.data(), nullptr, 0, &count);
    std::vector<EGLConfig> handles(count);
    choose(display_, wanted.data(), handles.data(), count, &count);
    handles.resize(count);
    for (EGLConfig handle : handles) {
      const auto get = [&, query = PIXTEX_SYMBOL(egl_, eglGetConfigAttrib)](EGLint name) {
        EGLint value = 0;
        query(display_, handle, name, &value);
        return value;
      };
      const std::array bits = {get(EGL_RED_SIZE), get(EGL_GREEN_SIZE), get(EGL_BLUE_SIZE),
                               get(EGL_ALPHA_SIZE)};
      configs.push_back(
          {handle, {bits, is_float}, get(EGL_DEPTH_SIZE), get(EGL_STENCIL_SIZE), get(EGL_SAMPLES)});
    }
  }

  // Without a surface if `pbuffer` is null. Null if the driver refuses.
  std::unique_ptr<Handles> bind(EGLConfig config, const cases::Framebuffer* pbuffer) const {
    auto handles = std::make_unique<Handles>();
    EGLDisplay display = display_;
    EGLSurface surface = EGL_NO_SURFACE;
    if (pbuffer != nullptr) {
      const std::array<EGLint, 5> size = {EGL_WIDTH, pbuffer->width, EGL_HEIGHT, pbuffer->height,
                                          EGL_NONE};
      surface = PIXTEX_SYMBOL(egl_, eglCreatePbufferSurface)(display, config, size.data());
      if (surface == EGL_NO_SURFACE) return nullptr;
      handles->at_end(
          [=, destroy = PIXTEX_SYMBOL(egl_, eglDestroySurface)] { destroy(display, surface); });
    }
    EGLContext context =
        PIXTEX_SYMBOL(egl_, eglCreateContext)(display, config, EGL_NO_CONTEXT, nullptr);
    if (context == EGL_NO_CONTEXT) return nullptr;
    handles->at_end(
        [=, destroy = PIXTEX_SYMBOL(egl_, eglDestroyContext)] { destroy(display, context); });
    const auto make_current = PIXTEX_SYMBOL(egl_, eglMakeCurrent);
    if (make_current(display, surface, surface, context) == EGL_FALSE) return nullptr;
    handles->at_end([=] { make_current(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT); });
    return handles;
  }

  SharedLibrary egl_;
  decltype(&eglGetProcAddress) get_address_ = PIXTEX_SYMBOL(egl_, eglGetProcAddress);
  EGLDisplay display_;
  std::vector<SurfaceConfig> pbuffer_configs_;
};

struct EglDisplayChoice {
  std::string name;
  EGLDisplay display;
};

// Devices come first: beside another vendor's driver, Mesa's surfaceless platform is software.
std::vector<EglDisplayChoice> list_egl_displays(const SharedLibrary& egl) {
  const auto get_address = PIXTEX_SYMBOL(egl, eglGetProcAddress);
  const auto get_display =
      reinterpret_cast<PFNEGLGETPLATFORMDISPLAYEXTPROC>(get_address("eglGetPlatformDisplayEXT"));
  const auto query_devices =
      reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(get_address("eglQueryDevicesEXT"));
  const auto has_platform = [&](std::string_view name) {
    return get_display != nullptr && has_egl_extension(egl, EGL_NO_DISPLAY, name);
  };

  std::vector<EglDisplayChoice> choices;
  if (query_devices != nullptr && has_platform("EGL_EXT_platform_device")) {
    std::array<EGLDeviceEXT, 32> devices{};
    EGLint count = 0;
    query_devices(devices.size(), devices.data(), &count);
    for (EGLint i = 0; i < count; ++i) {
      choices.push_back(
          {fmt::format("device {}", i), get_display(EGL_PLATFORM_DEVICE_EXT, devices[i], nullptr)});
    }
  }
  if (has_platform("EGL_MESA_platform_surfaceless")) {
    choices.push_back(
        {"surfaceless", get_display(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr)});
  }
  if (choices.empty()) {
    choices.push_back({"default display", PIXTEX_SYMBOL(egl, eglGetDisplay)(EGL_DEFAULT_DISPLAY)});
  }
  return choices;
}

}  // namespace

std::unique_ptr<WindowSystem> open_egl(const SharedLibrary& library) {
  std::vector<std::string> causes;
  for (const EglDisplayChoice& choice : list_egl_displays(library)) {
    try {
      auto egl = std::make_unique<Egl>(library, choice.display);
      egl->make_any_context();
      return egl;
    } catch (const LoadError& error) {
      causes.push_back(fmt::format("{}: {}", choice.name, error.what()));
    }
  }
  throw LoadError(fmt::format(
      "no EGL display works ({}); check that a vendor's driver is installed (Debian: libegl-mesa0 "
      "and libgl1-mesa-dri), or set EGL_LOG_LEVEL=debug",
      fmt::join(causes, "; ")));
}

}  // namespace pixtex::platform
