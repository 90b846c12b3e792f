#include <fmt/format.h>
#include <fmt/ranges.h>

#include <memory>

#include "cli/command.h"
#include "cli/selection.h"

namespace pixtex::cli {
namespace {

struct ListArguments {
  Selection selection;
  bool is_long = false;
};

ExitStatus list_tests(const ListArguments& arguments) {
  const std::vector<cases::Entry> tests = select_tests(arguments.selection);
  for (const cases::Entry& test : tests) {
    const cases::Heading& heading = test.heading();
    fmt::print("{}\n", heading.name);
    if (!arguments.is_long) continue;
    if (!heading.description.empty()) fmt::print("  {}\n", heading.description);
    fmt::print("  file: {}\n", heading.file.string());
    if (!heading.covers.empty()) fmt::print("  covers: {}\n", fmt::join(heading.covers, " "));
    if (!heading.requirements.empty()) {
      fmt::print("  requires: {}\n", fmt::join(heading.requirements, " "));
    }
  }
  if (!tests.empty()) return ExitStatus::kSuccess;
  fmt::print(stderr, "pixtex: no test is selected\n");
  return ExitStatus::kNothingRan;
}

}  // namespace

Command list_command() {
  const auto arguments = std::make_shared<ListArguments>();
  return {
      .name = "list",
      .summary = "Print the names of tests",
      .examples =
          "  pixtex list --filter '^lod\\.'\n"
          "  pixtex list --long my-cases/",
      .options = {paths_option(arguments->selection),
                  filter_option(arguments->selection),
                  shard_option(arguments->selection),
                  {"-l,--long", &arguments->is_long, "",
                   "Add each test's description, file, clauses and requirements"}},
      .run = [arguments] { return list_tests(*arguments); },
  };
}

}  // namespace pixtex::cli
