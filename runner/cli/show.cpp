#include <fmt/core.h>

#include <cstdint>
#include <memory>
#include <optional>

#include "cli/command.h"
#include "cli/selection.h"
#include "files/text.h"
#include "listing/case_file.h"
#include "listing/test_listing.h"
#include "triage/reference_run.h"

namespace pixtex::cli {
namespace {

struct ShowArguments {
  std::string test;
  Selection selection;
  bool is_full = false;
  bool is_json = false;
};

// The values that the case states itself stay as they are.
void state_reference_results(cases::Test& test) {
  std::optional<cases::Test> stated;
  for (std::size_t i = 0; i < test.steps.size(); ++i) {
    const auto* call = std::get_if<cases::Call>(&test.steps[i].action);
    const auto* check = std::get_if<cases::ImageCheck>(&test.steps[i].action);
    if (call != nullptr ? !call->returns || !call->returns->is_from_reference()
                        : !std::holds_alternative<cases::FromReference>(check->expected)) {
      continue;
    }
    if (!stated) {
      const driver::Observations observed = triage::run_on_reference(test).observed;
      if (observed.steps.empty()) throw UsageError("the reference cannot run " + test.heading.name);
      triage::expect_pixels(stated.emplace(test), observed);
    }
    test.steps[i] = stated->steps[i];
  }
}

ExitStatus show_test(const ShowArguments& arguments) {
  cases::Test test = find_test(arguments.test, arguments.selection).build();
  if (arguments.is_json) state_reference_results(test);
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
