#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <functional>

#include "platform/native_context.h"
#include "platform/surface_config.h"
#include "platform/window_system.h"

namespace pixtex::platform {
namespace {

bool has_egl_extension(const SharedLibrary& egl, EGLDisplay display, std::string_view name) {
  const char* const names = PIXTEX_SYMBOL(egl, eglQueryString)(display, EGL_EXTENSIONS);
  return names != nullptr && api::has_word(names, name);
}

template <typename Pointer>
Pointer egl_extension_function(const SharedLibrary& egl, const char* name) {
  return reinterpret_cast<Pointer>(PIXTEX_SYMBOL(egl, eglGetProcAddress)(name));
}

// The library that exports OpenGL's core entry points. One beside EGL's is of the same vendor.
std::optional<SharedLibrary> open_core_library(const SharedLibrary& egl) {
  using Path = std::filesystem::path;
  for (const Path& folder : {Path(egl.path()).parent_path(), Path()}) {
    for (const char* const name : {"libOpenGL.so.0", "libGL.so.1"}) {
      try {
        return SharedLibrary(folder / name, "");
      } catch (const LoadError&) {
        continue;
      }
    }
  }
  return std::nullopt;
}

class EglConfig final : public Config {
 public:
  EglConfig(const SharedLibrary& library, EGLDisplay display, EGLConfig config, bool has_pbuffers)
      : egl_(library), display_(display), config_(config), has_pbuffers_(has_pbuffers) {}

  Handle create_context(void* share) const override {
    return own(PIXTEX_SYMBOL(egl_, eglCreateContext)(display_, config_, share, nullptr),
               PIXTEX_SYMBOL(egl_, eglDestroyContext));
  }

  [[nodiscard]] Handle create_surface(int width, int height) const override {
    if (!has_pbuffers_) return std::shared_ptr<void>();  // which is EGL_NO_SURFACE
    const std::array<EGLint, 5> size = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    return own(PIXTEX_SYMBOL(egl_, eglCreatePbufferSurface)(display_, config_, size.data()),
               PIXTEX_SYMBOL(egl_, eglDestroySurface));
  }

  bool make_current(void* context, void* surface) const override {
    return PIXTEX_SYMBOL(egl_, eglMakeCurrent)(display_, surface, surface, context) != EGL_FALSE;
  }

  void release() const override { make_current(EGL_NO_CONTEXT, EGL_NO_SURFACE); }

 private:
  Handle own(void* object, EGLBoolean (*destroy)(EGLDisplay, void*)) const {
    if (object == nullptr) return std::nullopt;
    return std::shared_ptr<void>(object, std::bind_front(destroy, display_));
  }

  SharedLibrary egl_;
  EGLDisplay display_;
  EGLConfig config_;
  bool has_pbuffers_;
};

class Egl final : public WindowSystem {
 public:
  // The display stays initialised for as long as the library stays loaded.
  Egl(const SharedLibrary& library, EGLDisplay display) : egl_(library), display_(display) {
    if (PIXTEX_SYMBOL(egl_, eglInitialize)(display_, nullptr, nullptr) == EGL_FALSE) {
      throw LoadError(fmt::format("eglInitialize failed with EGL error {:#x}",
                                  PIXTEX_SYMBOL(egl_, eglGetError)()));
    }
    if (PIXTEX_SYMBOL(egl_, eglBindAPI)(EGL_OPENGL_API) == EGL_FALSE) {
      throw LoadError("it has OpenGL ES only");
    }
    list_configs(EGL_PBUFFER_BIT, false, pbuffer_configs_);
    if (has_egl_extension(egl_, display_, "EGL_EXT_pixel_format_float")) {
      list_configs(EGL_PBUFFER_BIT, true, pbuffer_configs_);
    }
    std::vector<SurfaceConfig> surfaceless;
    list_configs(0, false, surfaceless);
    any_configs_ = any_config(pbuffer_configs_);
    any_configs_.push_back(
        surfaceless.empty() ? std::make_shared<EglConfig>(egl_, display_, EGL_NO_CONFIG_KHR, false)
                            : any_config(surfaceless).front());
  }

  [[nodiscard]] Configs configs_of(image::Format format) const override {
    return best_config(pbuffer_configs_, format);
  }
  [[nodiscard]] Configs any_configs() const override { return any_configs_; }
  [[nodiscard]] const char* advice() const override {
    return "it makes no desktop OpenGL context, with or without a pbuffer";
  }

  void* find(const char* name) override {
    if (void* const address = reinterpret_cast<void*>(get_address_(name))) return address;
    // Before EGL 1.5, eglGetProcAddress need not know the core entry points.
    if (void* const address = egl_.find(name)) return address;
    if (!core_library_) core_library_ = open_core_library(egl_);
    return core_library_ ? core_library_->find(name) : nullptr;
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
      configs.push_back({std::make_shared<EglConfig>(egl_, display_, handle, surface_type != 0),
                         {bits, is_float},
                         get(EGL_DEPTH_SIZE),
                         get(EGL_STENCIL_SIZE),
                         get(EGL_SAMPLES)});
    }
  }

  SharedLibrary egl_;
  decltype(&eglGetProcAddress) get_address_ = PIXTEX_SYMBOL(egl_, eglGetProcAddress);
  std::optional<SharedLibrary> core_library_;
  EGLDisplay display_;
  std::vector<SurfaceConfig> pbuffer_configs_;
  Configs any_configs_;
};

std::vector<EGLDeviceEXT> list_egl_devices(const SharedLibrary& egl) {
  const auto query = egl_extension_function<PFNEGLQUERYDEVICESEXTPROC>(egl, "eglQueryDevicesEXT");
  if (query == nullptr || !has_egl_extension(egl, EGL_NO_DISPLAY, "EGL_EXT_platform_device"))
    return {};
  std::vector<EGLDeviceEXT> devices(64);
  EGLint count = 0;
  query(static_cast<EGLint>(devices.size()), devices.data(), &count);
  devices.resize(std::clamp(count, 0, 64));
  return devices;
}

// Mesa's own variable, which Mesa does not apply to the choice of a device.
bool is_wanted_as_software(const SharedLibrary& egl, EGLDeviceEXT device) {
  const char* const setting = std::getenv("LIBGL_ALWAYS_SOFTWARE");
  if (setting == nullptr || !api::has_word("1 true y yes", setting)) return false;
  const auto query =
      egl_extension_function<PFNEGLQUERYDEVICESTRINGEXTPROC>(egl, "eglQueryDeviceStringEXT");
  const char* const extensions = query != nullptr ? query(device, EGL_EXTENSIONS) : nullptr;
  return extensions != nullptr && api::has_word(extensions, "EGL_MESA_device_software");
}

struct EglDisplayChoice {
  std::string name;
  EGLenum platform = EGL_NONE;  // for the default display
  EGLDeviceEXT device = nullptr;
};

// Devices come first: beside another vendor's driver, Mesa's surfaceless platform is software.
std::vector<EglDisplayChoice> list_egl_displays(const SharedLibrary& egl,
                                                std::optional<int> number) {
  std::vector<EglDisplayChoice> choices;
  for (EGLDeviceEXT device : list_egl_devices(egl)) {
    choices.push_back({fmt::format("device {}", choices.size()), EGL_PLATFORM_DEVICE_EXT, device});
  }
  if (number && *number < std::ssize(choices)) return {choices[*number]};
  if (number) {
    throw LoadError(fmt::format(
        "there is no device {}, as EGL lists {}; \"pixtex info --driver egl\" shows them", *number,
        choices.size()));
  }
  std::stable_partition(choices.begin(), choices.end(), [&](const EglDisplayChoice& choice) {
    return is_wanted_as_software(egl, choice.device);
  });
  if (has_egl_extension(egl, EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless")) {
    choices.push_back({"surfaceless", EGL_PLATFORM_SURFACELESS_MESA});
  }
  if (choices.empty()) choices.push_back({"default display"});
  return choices;
}

EGLDisplay get_egl_display(const SharedLibrary& egl, const EglDisplayChoice& choice) {
  if (choice.platform == EGL_NONE) return PIXTEX_SYMBOL(egl, eglGetDisplay)(EGL_DEFAULT_DISPLAY);
  const auto get =
      egl_extension_function<PFNEGLGETPLATFORMDISPLAYEXTPROC>(egl, "eglGetPlatformDisplayEXT");
  return get != nullptr ? get(choice.platform, choice.device, nullptr) : EGL_NO_DISPLAY;
}

}  // namespace

std::unique_ptr<WindowSystem> open_egl(const SharedLibrary& library, std::optional<int> device) {
  std::vector<std::string> causes;
  for (const EglDisplayChoice& choice : list_egl_displays(library, device)) {
    try {
      auto egl = std::make_unique<Egl>(library, get_egl_display(library, choice));
      if (!make_any_context(*egl)) throw LoadError(egl->advice());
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

int count_egl_devices(const SharedLibrary& library) {
  return static_cast<int>(list_egl_devices(library).size());
}

}  // namespace pixtex::platform
