// The driver that the command line names.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "driver/description.h"
#include "driver/driver.h"
#include "model/readings.h"

namespace pixtex::run {

inline constexpr std::array<std::string_view, 5> kDriverNames = {"reference", "fast", "osmesa",
                                                                 "egl", "glx"};

enum class Surface : std::uint8_t { kEither, kNative, kFramebufferObject };

struct DriverChoice {
  std::string name = "fast";
  std::string library;  // as for dlopen; empty for the system's
  bool layer = false;
  model::Readings readings;   // that a bundled driver follows
  std::string fault;          // the name of one that the reference is given; empty for none
  std::optional<int> device;  // of EGL
  Surface surface = Surface::kEither;

  [[nodiscard]] bool is_bundled() const { return name == "reference" || name == "fast"; }
};

struct OpenDriver {
  std::unique_ptr<driver::Driver> driver;
  driver::Description description;
};

// Loads the vendor's library into this process, so only a worker calls it. Throws
// std::runtime_error with the cause and the next thing to try.
OpenDriver open_driver(const DriverChoice& choice);
// Those that --device can name. It too loads the library.
int count_devices(const DriverChoice& choice);

}  // namespace pixtex::run
