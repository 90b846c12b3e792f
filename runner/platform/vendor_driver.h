// A vendor's library as a driver.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "driver/driver.h"
#include "platform/window_system.h"

namespace pixtex::platform {

enum class Interface : std::uint8_t { kOsMesa, kEgl, kGlx };

// Draws to framebuffer objects where the library has them, and to its own surfaces where not.
class VendorDriver final : public driver::Driver {
 public:
  // `library` is as for dlopen, or empty for the system's. Throws LoadError.
  VendorDriver(Interface interface, const std::string& library);

  [[nodiscard]] std::string library_path() const { return library_.path(); }

  std::unique_ptr<driver::Context> make_context(const cases::Framebuffer& framebuffer) override;
  void* find(const char* name) override { return system_->find(name); }

 private:
  std::unique_ptr<driver::Context> make_own_surface(const cases::Framebuffer& framebuffer);

  SharedLibrary library_;
  std::unique_ptr<WindowSystem> system_;
  bool has_framebuffer_objects_ = false;
};

}  // namespace pixtex::platform
