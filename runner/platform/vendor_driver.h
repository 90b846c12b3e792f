// A vendor's library as a driver.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "driver/driver.h"
#include "platform/window_system.h"

namespace pixtex::platform {

enum class Interface : std::uint8_t { kOsMesa, kEgl, kGlx };

class VendorDriver final : public driver::Driver {
 public:
  struct Options {
    Interface interface;
    std::string library;        // as for dlopen, or empty for the system's
    std::optional<int> device;  // of EGL
    // What it may draw to. Of the two, it takes a framebuffer object if that has the format.
    bool uses_objects = true;
    bool uses_native_buffers = true;
  };

  // Throws LoadError.
  explicit VendorDriver(Options options);

  [[nodiscard]] std::string library_path() const { return library_.path(); }

  std::unique_ptr<driver::Context> make_context(const cases::Framebuffer& framebuffer) override;
  std::unique_ptr<driver::Context> make_any_context() override;
  void* find(const char* name) override { return system_->find(name); }

 private:
  // These give null, and note why in `refusal`, if the driver has no such framebuffer.
  std::unique_ptr<driver::Context> try_object(const cases::Framebuffer& framebuffer,
                                              driver::Skip& refusal);
  std::unique_ptr<driver::Context> try_native(const Configs& configs,
                                              const cases::Framebuffer& framebuffer,
                                              driver::Skip& refusal);

  Options options_;
  SharedLibrary library_;
  std::unique_ptr<WindowSystem> system_;
};

// 0 if the library lists none, or will not load.
int count_devices(const VendorDriver::Options& options);

}  // namespace pixtex::platform
