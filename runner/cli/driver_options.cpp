#include "cli/driver_options.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "cli/bundle.h"
#include "faults/fault.h"
#include "syntax/spelling.h"

namespace pixtex::cli {
namespace {

std::string open_ruling_names() {
  std::vector<std::string_view> names;
  names.reserve(model::kOpenRulings.size());
  for (const model::OpenRuling& ruling : model::kOpenRulings) names.push_back(ruling.name);
  return fmt::to_string(fmt::join(names, ", "));
}

// dlopen would look for a bare name only on the system's path.
std::string locate_library(const std::filesystem::path& name) {
  if (name.empty()) return {};
  if (name.has_parent_path() || std::filesystem::exists(name)) {
    return std::filesystem::absolute(name).lexically_normal();
  }
  const std::filesystem::path bundled = bundled_libraries() / name;
  return std::filesystem::exists(bundled) ? bundled : name;
}

std::optional<int> device_of(const DriverOptions& options) {
  const std::string& text = options.device;
  if (text.empty()) return std::nullopt;
  if (options.choice.name != "egl") throw UsageError("--device needs --driver egl");
  int number = -1;
  const char* const end = text.data() + text.size();
  if (std::from_chars(text.data(), end, number).ptr != end || number < 0)
    throw UsageError("--device takes a number from 0, as \"pixtex info --driver egl\" lists them");
  return number;
}

run::Surface surface_of(const DriverOptions& options) {
  if (options.surface.empty()) return run::Surface::kEither;
  if (options.surface == "native") return run::Surface::kNative;
  if (options.surface != "fbo")
    throw UsageError(fmt::format("--surface {}: it takes native or fbo", options.surface));
  if (options.choice.is_bundled())
    throw UsageError("--surface fbo needs framebuffer objects: add --driver osmesa, egl or glx");
  return run::Surface::kFramebufferObject;
}

}  // namespace

std::vector<Option> driver_options(DriverOptions& options) {
  return {
      {"--driver", &options.choice.name, "NAME",
       fmt::format("{}{}{}", fmt::join(run::kDriverNames, ", "),
                   options.choice.name.empty() ? "" : "; default: ", options.choice.name)},
      {"--library", &options.choice.library, "FILE",
       "The vendor's library, in place of the system's"},
      {"--device", &options.device, "N",
       "The EGL device, counted from 0 as \"pixtex info\" lists them"},
      {"--surface", &options.surface, "native|fbo",
       "Draw to the window system's buffer, or to a framebuffer object; default: whichever has the "
       "format"},
      {"--layer", &options.choice.layer, "",
       "Add the extensions that the driver lacks, with shaders"},
      {"--timeout", &options.timeout, "SECONDS",
       fmt::format("The time that the driver gets for one test; default: {:g}", options.timeout)},
  };
}

Option reading_option(std::vector<std::string>& names) {
  return {"--reading", &names, "NAME",
          "Make a bundled driver follow the second reading of an open ruling"};
}

model::Readings readings_named(const std::vector<std::string>& names) {
  model::Readings readings;
  for (const std::string& name : names) {
    const auto* ruling = std::find_if(model::kOpenRulings.begin(), model::kOpenRulings.end(),
                                      [&](const auto& open) { return open.name == name; });
    if (ruling == model::kOpenRulings.end()) {
      throw UsageError(
          fmt::format("--reading {}: no such open ruling; they are {}", name, open_ruling_names()));
    }
    readings.*ruling->flag = true;
  }
  return readings;
}

const faults::Fault& fault_named(const std::string& name) {
  if (const faults::Fault* fault = faults::find_fault(name)) return *fault;
  std::vector<std::string_view> names;
  for (const faults::Fault& fault : faults::all_faults()) names.push_back(fault.name);
  const std::string nearest = cases::suggestion(name, names);
  throw UsageError(
      fmt::format("--fault {}: no such fault{}", name,
                  nearest.empty() ? "; \"pixtex mutate --list\" names them" : nearest));
}

run::WorkerOptions worker_options_of(const DriverOptions& options) {
  run::DriverChoice choice = options.choice;
  if (std::count(run::kDriverNames.begin(), run::kDriverNames.end(), choice.name) == 0) {
    throw UsageError(fmt::format("--driver {}: no such driver; they are {}", choice.name,
                                 fmt::join(run::kDriverNames, ", ")));
  }
  if (choice.is_bundled() && !choice.library.empty()) {
    throw UsageError("--library needs the library's interface: add --driver osmesa, egl or glx");
  }
  if (choice.is_bundled() && choice.layer) {
    throw UsageError("--layer needs a driver with shaders: add --driver osmesa, egl or glx");
  }
  if (!choice.fault.empty()) {
    fault_named(choice.fault);
    if (choice.name != "reference") throw UsageError("--fault needs --driver reference");
  }
  if (!(options.timeout > 0)) throw UsageError("--timeout takes a number of seconds above 0");
  choice.device = device_of(options);
  choice.surface = surface_of(options);
  choice.library = locate_library(choice.library);
  choice.readings = readings_named(options.readings);
  return {own_executable(), choice, run::Seconds(options.timeout)};
}

}  // namespace pixtex::cli
