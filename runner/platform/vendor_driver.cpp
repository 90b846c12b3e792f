#include "platform/vendor_driver.h"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "driver/framebuffer.h"
#include "platform/framebuffer_object.h"
#include "platform/native_context.h"

namespace pixtex::platform {
namespace {

struct SystemLibrary {
  const char* name;
  const char* package;
};

// In the order of Interface.
constexpr auto kSystemLibraries = std::to_array<SystemLibrary>({
    {"libOSMesa.so.8", "Debian: libosmesa6; Mesa 25.1 dropped it, and has --driver egl instead"},
    {"libEGL.so.1", "Debian: libegl1"},
    {"libGL.so.1", "Debian: libgl1"},
});

SharedLibrary load_library(const VendorDriver::Options& options) {
  if (!options.library.empty()) {
    return {options.library,
            "check the path, that it is a shared library for this machine, and that \"ldd\" finds "
            "all that it needs"};
  }
  const auto [name, package] = kSystemLibraries[static_cast<std::size_t>(options.interface)];
  return {name, fmt::format("install it ({}), or name a library with --library", package)};
}

std::unique_ptr<WindowSystem> open_system(const SharedLibrary& library,
                                          const VendorDriver::Options& options) {
  if (options.interface == Interface::kEgl) return open_egl(library, options.device);
  return options.interface == Interface::kGlx ? open_glx(library) : open_osmesa(library);
}

driver::Broken no_more_contexts() { return driver::Broken{"the driver no longer makes contexts"}; }

// A refusal of the size says that the format is there, and so says more.
void note_refusal(driver::Skip& refusal, driver::Skip latest) {
  if (!is_beyond_limit(refusal)) refusal = std::move(latest);
}

}  // namespace

VendorDriver::VendorDriver(Options options)
    : options_(std::move(options)),
      library_(load_library(options_)),
      system_(open_system(library_, options_)) {
  const auto context = platform::make_any_context(*system_);
  if (!context) throw LoadError(system_->advice());
  const driver::Features features(driver::get_string(*this, GL_VERSION),
                                  driver::get_string(*this, GL_EXTENSIONS));
  if (has_framebuffer_objects(features)) return;
  if (!options_.uses_native_buffers)
    throw LoadError("it has no framebuffer objects; run without --surface fbo");
  options_.uses_objects = false;
}

std::unique_ptr<driver::Context> VendorDriver::make_context(const cases::Framebuffer& framebuffer) {
  const driver::Skip no_format{driver::Skip::Kind::kFormat,
                               std::string(image::name_of(framebuffer.format))};
  driver::Skip refusal = no_format;
  std::unique_ptr<driver::Context> context;
  if (options_.uses_native_buffers && framebuffer.asks_for_layout()) {
    driver::Skip ignored = no_format;  // every layout gives the same image
    context = try_native(system_->configs_in_layout(framebuffer), framebuffer, ignored);
  }
  if (!context && options_.uses_objects) context = try_object(framebuffer, refusal);
  if (!context && options_.uses_native_buffers)
    context = try_native(system_->configs_of(framebuffer.format), framebuffer, refusal);
  if (!context) throw driver::Unavailable(refusal);
  return context;
}

std::unique_ptr<driver::Context> VendorDriver::make_any_context() {
  if (auto context = platform::make_any_context(*system_)) return context;
  throw no_more_contexts();
}

std::unique_ptr<driver::Context> VendorDriver::try_object(const cases::Framebuffer& framebuffer,
                                                          driver::Skip& refusal) {
  auto context = platform::make_any_context(*system_, [this, framebuffer] {
    if (const auto skip = bind_framebuffer_object(driver::EntryPoints(*this), framebuffer))
      throw driver::Broken("a second context lacks what the first has: " + to_string(*skip));
  });
  if (!context) throw no_more_contexts();
  const auto skip = bind_framebuffer_object(driver::EntryPoints(*this), framebuffer);
  if (!skip) return context;
  note_refusal(refusal, *skip);
  return nullptr;
}

std::unique_ptr<driver::Context> VendorDriver::try_native(const Configs& configs,
                                                          const cases::Framebuffer& framebuffer,
                                                          driver::Skip& refusal) {
  for (const auto& config : configs) {
    auto context = make_native_context(config, framebuffer.width, framebuffer.height);
    // No window system says whether it refused the format or the size.
    const bool has_size = context != nullptr;
    if (!has_size && (framebuffer.width > 1 || framebuffer.height > 1))
      context = make_native_context(config, 1, 1);
    if (!context) continue;
    const auto skip = shortfall_of(driver::EntryPoints(*this),
                                   has_size ? framebuffer : cases::Framebuffer{framebuffer.format});
    if (!skip && has_size) return context;
    note_refusal(refusal, skip.value_or(driver::refused_size(framebuffer)));
  }
  return nullptr;
}

int count_devices(const VendorDriver::Options& options) try {
  return options.interface == Interface::kEgl ? count_egl_devices(load_library(options)) : 0;
} catch (const LoadError&) {
  return 0;
}

}  // namespace pixtex::platform
