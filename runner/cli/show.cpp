#include <fmt/core.h>

#include <cstdint>
#include <memory>

#include "cli/command.h"
#include "cli/selection.h"
#include "files/text.h"
#include "listing/case_file.h"
#include "listing/test_listing.h"

namespace pixtex::cli {
namespace {

struct ShowArguments {
  std::string test;
  Selection selection;
  bool is_full = false;
  bool is_json = false;
};

ExitStatus show_test(const ShowArguments& arguments) {
  const cases::Test test = find_test(arguments.test, arguments.selection).build();
  listing::ListingOptions options;
  if (arguments.is_full) options.most_values = SIZE_MAX;
  fmt::print("{}", arguments.is_json ? listing::case_file(test)
                                     : files::printable(listing::heading_listing(test) + "\n" +
                                                        listing::steps_listing(test, options)));
  return ExitStatus::kSuccess;
}

}  // namespace

Command show_command() {
  const auto arguments = std::make_shared<ShowArguments>();
  return {
      .name = "show",
      .summary = "Print a test's GL calls and checks, with its includes and loops played out",
      .examples =
          "  pixtex show lod.select_level.sgis.draw.s10e5\n"
          "  pixtex show blur.rgba8 my-cases/ --json > blur-alone.json",
      .options = {{"TEST", &arguments->test, "", "A test's name, as `pixtex list` prints it", true},
                  paths_option(arguments->selection),
                  {"--full", &arguments->is_full, "", "Every value of each array"},
                  {"--json", &arguments->is_json, "", "As a case file that needs no other file"}},
      .run = [arguments] { return show_test(*arguments); },
  };
}

}  // namespace pixtex::cli
