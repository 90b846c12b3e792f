#include "run/driver_choice.h"

#include "driver/bundled.h"
#include "driver/entry_points.h"
#include "fast/pipeline.h"
#include "platform/vendor_driver.h"
#include "reference/pipeline.h"
#include "run/layered_driver.h"
#include "triage/faulty_driver.h"

namespace pixtex::run {
namespace {

OpenDriver open_bundled(const DriverChoice& choice) {
  if (const faults::Fault* fault = faults::find_fault(choice.fault)) {
    return {std::make_unique<triage::FaultyDriver>(*fault, choice.readings)};
  }
  const auto make_pipeline = [is_fast = choice.name == "fast"] {
    return is_fast ? fast::make_pipeline() : reference::make_pipeline();
  };
  return {std::make_unique<driver::BundledDriver>(
      driver::BundledDriver::Options{.make_pipeline = make_pipeline,
                                     .readings = choice.readings,
                                     .renderer = "pixtex " + choice.name})};
}

platform::VendorDriver::Options vendor_options_of(const DriverChoice& choice) {
  using enum platform::Interface;
  return {.interface = choice.name == "osmesa" ? kOsMesa : (choice.name == "egl" ? kEgl : kGlx),
          .library = choice.library,
          .device = choice.device,
          .uses_objects = choice.surface != Surface::kNative,
          .uses_native_buffers = choice.surface != Surface::kFramebufferObject};
}

OpenDriver open_vendor(const DriverChoice& choice) {
  auto vendor = std::make_unique<platform::VendorDriver>(vendor_options_of(choice));
  driver::Description description{.library = vendor->library_path()};
  return {std::move(vendor), std::move(description)};
}

}  // namespace

OpenDriver open_driver(const DriverChoice& choice) {
  OpenDriver opened = choice.is_bundled() ? open_bundled(choice) : open_vendor(choice);
  if (choice.layer) opened.driver = with_layer(std::move(opened.driver));

  const auto context = opened.driver->make_any_context();
  driver::Description& description = opened.description;
  description.name = choice.name;
  description.layer = choice.layer;
  description.vendor = driver::get_string(*opened.driver, GL_VENDOR);
  description.renderer = driver::get_string(*opened.driver, GL_RENDERER);
  description.version = driver::get_string(*opened.driver, GL_VERSION);
  description.extensions = driver::get_string(*opened.driver, GL_EXTENSIONS);
  return opened;
}

int count_devices(const DriverChoice& choice) {
  return choice.is_bundled() ? 0 : platform::count_devices(vendor_options_of(choice));
}

}  // namespace pixtex::run
