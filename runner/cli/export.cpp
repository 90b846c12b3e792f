#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "cli/command.h"
#include "cli/selection.h"
#include "export/program.h"
#include "files/write.h"

namespace pixtex::cli {
namespace {

struct ExportArguments {
  std::string test;
  Selection selection;
  std::filesystem::path output;
  bool is_strict = false;
};

ExitStatus export_test(const ExportArguments& arguments) {
  const cases::Entry test = find_test(arguments.test, arguments.selection);
  const std::string program = exporting::c_program(test.build(), arguments.is_strict);
  if (arguments.output.empty()) {
    fmt::print("{}", program);
  } else {
    files::write_atomically(arguments.output, program);
  }
  return ExitStatus::kSuccess;
}

}  // namespace

Command export_command() {
  const auto arguments = std::make_shared<ExportArguments>();
  return {
      .name = "export",
      .summary = "Write a test as a standalone C program, for a bug report",
      .examples =
          "  pixtex export TEST --output bug.c && cc bug.c -lOSMesa && ./a.out\n"
          "  pixtex export blur.rgba8 my-cases/ > bug.c",
      .options = {{"TEST", &arguments->test, "", "A test's name, as `pixtex list` prints it", true},
                  paths_option(arguments->selection),
                  {"-o,--output", &arguments->output, "FILE", "In place of standard output"},
                  {"--strict", &arguments->is_strict, "",
                   "Allow only the expected values, with no tolerance or legal range"}},
      .run = [arguments] { return export_test(*arguments); },
  };
}

}  // namespace pixtex::cli
