#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <memory>

#include "api/registry.h"
#include "cli/command.h"
#include "cli/driver_options.h"
#include "cli/selection.h"
#include "run/survey.h"

namespace pixtex::cli {
namespace {

struct InfoArguments {
  Selection selection;
  DriverOptions driver;
};

void print_fact(std::string_view name, std::string_view value) {
  fmt::print("  {:<40} {}\n", name, value);
}

void print_driver(const driver::Description& driver) {
  fmt::print("Driver:   {}{}\n", driver.name, driver.layer ? ", with the layer on top" : "");
  if (!driver.library.empty()) fmt::print("Library:  {}\n", driver.library);
  fmt::print("Vendor:   {}\nRenderer: {}\nVersion:  {}\n", driver.vendor, driver.renderer,
             driver.version);
}

// Each is loaded in a worker of its own, as one may not load at all.
void print_devices(run::WorkerOptions options, int count, const run::StopRequest& stop) {
  if (count > 0) fmt::print("\nDevices, for --device\n");
  for (int device = 0; device < count; ++device) {
    options.driver.device = device;
    try {
      fmt::print("  {}  {}\n", device, run::Worker(options, stop).start().renderer);
    } catch (const run::DriverWillNotLoad& error) {
      fmt::print("  {}  {}\n", device, error.what());
    }
  }
}

void print_extensions(const driver::Features& features) {
  fmt::print("\nExtensions that tests use\n");
  for (const std::string_view name : api::bundled_extensions()) {
    const char* const supplied = features.supplies(name) ? "yes, as a part of core" : "no";
    print_fact(name, features.advertises(name) ? "yes" : supplied);
  }
}

void print_survey(const run::Survey& survey) {
  fmt::print("\nFramebuffer formats\n");
  for (const image::Format format : survey.capabilities.formats) print_fact(name_of(format), "yes");
  for (const auto& [format, reason] : survey.missing_formats) print_fact(name_of(format), reason);
  if (!survey.capabilities.formats.empty()) fmt::print("\nLimits\n");
  for (const auto& [name, values] : survey.capabilities.limits)
    print_fact(name, fmt::format("{:.8g}", fmt::join(values, ", ")));
  for (const auto& [name, reason] : survey.missing_limits) print_fact(name, reason);
}

void print_test_counts(const std::vector<cases::Entry>& tests, const driver::Features& features,
                       const run::Survey& survey) {
  std::map<std::string, std::size_t> obstacles;
  std::size_t runnable = 0;
  for (const cases::Entry& test : tests) {
    const auto missing = survey.missing_formats.find(test.framebuffer().format);
    if (const auto reason = features.unmet(test.heading())) {
      ++obstacles[to_string(*reason)];
    } else if (missing != survey.missing_formats.end()) {
      ++obstacles[missing->second];
    } else {
      ++runnable;
    }
  }
  fmt::print("\n{} of {} tests can run, by their extensions and framebuffer formats\n", runnable,
             tests.size());
  for (const auto& [reason, count] : obstacles) fmt::print("  {:>6}  {}\n", count, reason);
}

ExitStatus show_info(const InfoArguments& arguments) {
  const run::StopRequest stop;
  const run::WorkerOptions options = worker_options_of(arguments.driver);
  run::Worker worker(options, stop);
  driver::Description description;
  try {
    description = worker.start();
  } catch (const run::DriverWillNotLoad&) {
    print_devices(options, worker.devices(), stop);
    throw;
  }
  const driver::Features features(description.version, description.extensions);
  print_driver(description);
  print_devices(options, worker.devices(), stop);
  print_extensions(features);
  run::Consistency consistency(description);
  const run::Survey survey = run::survey(worker, consistency, features);
  print_survey(survey);
  print_test_counts(select_tests(arguments.selection), features, survey);
  return ExitStatus::kSuccess;
}

}  // namespace

Command info_command() {
  const auto arguments = std::make_shared<InfoArguments>();
  std::vector<Option> options = driver_options(arguments->driver);
  options.push_back(paths_option(arguments->selection));
  options.push_back(filter_option(arguments->selection));
  return {
      .name = "info",
      .summary = "Show what a driver offers, and how many tests can run on it",
      .examples =
          "  pixtex info --driver egl\n"
          "  pixtex info --driver osmesa --library ./libOSMesa.so",
      .options = options,
      .run = [arguments] { return show_info(*arguments); },
  };
}

}  // namespace pixtex::cli
