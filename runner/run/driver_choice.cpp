#include "run/driver_choice.h"

#include <algorithm>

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

OpenDriver open_vendor(const DriverChoice& choice) {
  using enum platform::Interface;
  auto vendor = std::make_unique<platform::VendorDriver>(
      choice.name == "osmesa" ? kOsMesa : (choice.name == "egl" ? kEgl : kGlx), choice.library);
  driver::Description description{.library = vendor->library_path()};
  return {std::move(vendor), std::move(description)};
}

std::unique_ptr<driver::Context> make_first_context(driver::Driver& driver) {
  auto formats = image::kFormats;
  std::stable_partition(formats.begin(), formats.end(),
                        [](image::Format format) { return format == image::Format::kRgba8; });
  for (const image::Format format : formats) {
    try {
      return driver.make_context({format});
    } catch (const driver::Unavailable&) {
      continue;
    }
  }
  throw std::runtime_error(
      "it has none of the six framebuffer formats; start with 8 bits each of red, green, blue and "
      "alpha");
}

}  // namespace

OpenDriver open_driver(const DriverChoice& choice) {
  OpenDriver opened = choice.is_bundled() ? open_bundled(choice) : open_vendor(choice);
  if (choice.layer) opened.driver = with_layer(std::move(opened.driver));

  const auto context = make_first_context(*opened.driver);
  driver::Description& description = opened.description;
  description.name = choice.name;
  description.layer = choice.layer;
  description.vendor = driver::get_string(*opened.driver, GL_VENDOR);
  description.renderer = driver::get_string(*opened.driver, GL_RENDERER);
  description.version = driver::get_string(*opened.driver, GL_VERSION);
  description.extensions = driver::get_string(*opened.driver, GL_EXTENSIONS);
  return opened;
}

}  // namespace pixtex::run
