#include <fmt/format.h>

#include <charconv>
#include <memory>

#include "authoring/requirements.h"
#include "cli/command.h"
#include "cli/driver_options.h"
#include "cli/selection.h"
#include "explain/explanation.h"

namespace pixtex::cli {
namespace {

struct ExplainArguments {
  std::string test;
  Selection selection;
  std::string pixel;
  std::vector<std::string> readings;
  std::string fault;
};

explain::Place parse_pixel(const std::string& text, const cases::Framebuffer& framebuffer) {
  explain::Place place;
  const char* const end = text.data() + text.size();
  const auto x = std::from_chars(text.data(), end, place.x);
  const bool has_x = x.ec == std::errc{} && *x.ptr == ',';
  // A failure's message has a space after the comma.
  const auto y = has_x ? std::from_chars(x.ptr + (x.ptr[1] == ' ' ? 2 : 1), end, place.y) : x;
  if (!has_x || y.ec != std::errc{} || y.ptr != end) {
    throw UsageError(fmt::format("--pixel {}: write X,Y, such as 3,0", text));
  }
  if (place.x < 0 || place.x >= framebuffer.width || place.y < 0 || place.y >= framebuffer.height) {
    throw UsageError(fmt::format("--pixel {}: the test's pixels run from 0,0 to {},{}", text,
                                 framebuffer.width - 1, framebuffer.height - 1));
  }
  return place;
}

ExitStatus explain_pixel(const ExplainArguments& arguments) {
  const faults::Fault none;
  const faults::Fault& fault = arguments.fault.empty() ? none : fault_named(arguments.fault);
  const model::Readings readings = readings_named(arguments.readings);
  const cases::Test test = find_test(arguments.test, arguments.selection).build();
  if (const auto feature = authoring::lacking_in_reference(test.heading))
    throw UsageError(
        fmt::format("explain follows a pixel through the reference, which lacks {}", *feature));
  const explain::Place place = parse_pixel(arguments.pixel, test.framebuffer);
  fmt::print("{}", explain::explanation(test, place, fault, readings));
  return ExitStatus::kSuccess;
}

}  // namespace

Command explain_command() {
  const auto arguments = std::make_shared<ExplainArguments>();
  return {
      .name = "explain",
      .summary = "Print a pixel's value after each stage of the reference",
      .examples =
          "  pixtex explain lod.select_level.s10e5.linear --pixel 3,0\n"
          "  pixtex explain my-case my-case.json --pixel 0,0 --fault scale-bias.bias-first",
      .options = {{"TEST", &arguments->test, "", "The test's whole name", true},
                  paths_option(arguments->selection),
                  {"--pixel", &arguments->pixel, "X,Y", "Counted from the lower left corner", true},
                  reading_option(arguments->readings),
                  {"--fault", &arguments->fault, "NAME", "Give the reference this fault"}},
      .run = [arguments] { return explain_pixel(*arguments); },
  };
}

}  // namespace pixtex::cli
