#include "platform/vendor_driver.h"

#include <fmt/format.h>

#include <array>

#include "driver/entry_points.h"
#include "platform/framebuffer_object.h"

namespace pixtex::platform {
namespace {

struct InterfaceFacts {
  const char* system_library;
  const char* package;
  std::unique_ptr<WindowSystem> (*open)(const SharedLibrary&);
};

const InterfaceFacts& facts_of(Interface interface) {
  static constexpr auto kFacts = std::to_array<InterfaceFacts>({
      {"libOSMesa.so.8", "Debian: libosmesa6; Mesa 25.1 dropped it, and has --driver egl instead",
       open_osmesa},
      {"libEGL.so.1", "Debian: libegl1", open_egl},
      {"libGL.so.1", "Debian: libgl1", open_glx},
  });
  return kFacts[static_cast<std::size_t>(interface)];
}

SharedLibrary load_library(Interface interface, const std::string& name) {
  if (!name.empty()) {
    return {name,
            "check the path, that it is a shared library for this machine, and that \"ldd\" finds "
            "all that it needs"};
  }
  const InterfaceFacts& facts = facts_of(interface);
  return {facts.system_library,
          fmt::format("install it ({}), or name a library with --library", facts.package)};
}

}  // namespace

VendorDriver::VendorDriver(Interface interface, const std::string& library)
    : library_(load_library(interface, library)), system_(facts_of(interface).open(library_)) {
  const auto context = system_->make_any_context();
  has_framebuffer_objects_ = has_framebuffer_objects(
      {driver::get_string(*system_, GL_VERSION), driver::get_string(*system_, GL_EXTENSIONS)});
}

std::unique_ptr<driver::Context> VendorDriver::make_context(const cases::Framebuffer& framebuffer) {
  if (has_framebuffer_objects_) {
    try {
      auto context = system_->make_any_context();
      if (bind_framebuffer_object(driver::EntryPoints(*system_), framebuffer)) return context;
    } catch (const LoadError& error) {
      throw driver::Broken(fmt::format("the driver no longer makes contexts: {}", error.what()));
    }
  }
  return make_own_surface(framebuffer);
}

std::unique_ptr<driver::Context> VendorDriver::make_own_surface(
    const cases::Framebuffer& framebuffer) {
  try {
    return system_->make_context(framebuffer);
  } catch (const driver::Unavailable&) {
    // No window system says whether it refused the format or the size. This throws for the former.
    system_->make_context({framebuffer.format});
    throw driver::Unavailable(driver::Skip::Kind::kRefusedSize, image::name_of(framebuffer.format),
                              {1.0 * framebuffer.width, 1.0 * framebuffer.height});
  }
}

}  // namespace pixtex::platform
