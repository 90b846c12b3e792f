// OSMesa, EGL and GLX, each as a driver that draws to a surface of its own.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "driver/driver.h"
#include "platform/shared_library.h"

namespace pixtex::platform {

class WindowSystem : public driver::Driver {
 public:
  // A context with a small surface of any format, or with none. Throws LoadError.
  virtual std::unique_ptr<driver::Context> make_any_context() = 0;
};

// Each throws LoadError. Every entry point comes through this one library.
std::unique_ptr<WindowSystem> open_osmesa(const SharedLibrary& library);
std::unique_ptr<WindowSystem> open_egl(const SharedLibrary& library);
std::unique_ptr<WindowSystem> open_glx(const SharedLibrary& library);

// A context as the handles that it is made of. They are released last first.
class Handles final : public driver::Context {
 public:
  ~Handles() override {
    for (; !releases_.empty(); releases_.pop_back()) releases_.back()();
  }

  void at_end(std::function<void()> release) { releases_.push_back(std::move(release)); }

 private:
  std::vector<std::function<void()>> releases_;
};

}  // namespace pixtex::platform
