// What OSMesa, EGL and GLX have in common.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "case/test.h"
#include "platform/shared_library.h"

namespace pixtex::platform {

// A context or a surface, which is destroyed with its last copy. Nothing if the driver refuses.
using Handle = std::optional<std::shared_ptr<void>>;

// A format of the window system's own buffers: an EGLConfig, a visual, or OSMesa's format and type.
class Config {
 public:
  Config() = default;
  Config(const Config&) = delete;
  Config& operator=(const Config&) = delete;
  virtual ~Config() = default;

  virtual Handle create_context(void* share) const = 0;
  [[nodiscard]] virtual Handle create_surface(int width, int height) const = 0;
  // For a context of this configuration. Only OSMesa lets the two differ.
  [[nodiscard]] virtual Handle create_surface_of(image::Format /*format*/, int /*width*/,
                                                 int /*height*/) const {
    return std::nullopt;
  }
  virtual bool make_current(void* context, void* surface) const = 0;
  // Called before the current context is destroyed.
  virtual void release() const {}
  virtual bool was_overrun(void* /*surface*/) const { return false; }
};

using Configs = std::vector<std::shared_ptr<const Config>>;

class WindowSystem {
 public:
  WindowSystem() = default;
  WindowSystem(const WindowSystem&) = delete;
  WindowSystem& operator=(const WindowSystem&) = delete;
  virtual ~WindowSystem() = default;

  // These give the configurations that are worth trying, the best first.
  [[nodiscard]] virtual Configs configs_of(image::Format format) const = 0;
  // Those that lay it out in memory as it asks.
  [[nodiscard]] virtual Configs configs_in_layout(const cases::Framebuffer& /*framebuffer*/) const {
    return {};
  }
  // For a context that will draw to a framebuffer object.
  [[nodiscard]] virtual Configs any_configs() const = 0;
  // The cause and the next thing to try, if none of those makes a context.
  [[nodiscard]] virtual const char* advice() const = 0;

  virtual void* find(const char* name) = 0;
};

// Each throws LoadError.
std::unique_ptr<WindowSystem> open_osmesa(const SharedLibrary& library);
std::unique_ptr<WindowSystem> open_glx(const SharedLibrary& library);
// Without `device`, the first display that makes a context.
std::unique_ptr<WindowSystem> open_egl(const SharedLibrary& library, std::optional<int> device);
int count_egl_devices(const SharedLibrary& library);

}  // namespace pixtex::platform
