// How a subcommand states its options. Only main.cpp includes CLI11, which is slow to compile.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#include "judge/exit_status.h"

namespace pixtex::cli {

using judge::ExitStatus;

// Like any other exception that leaves a subcommand, it is printed and gives kBadInput.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Option {
  std::string name;  // "--jobs", or "-j,--jobs"; without a dash, such as "PATH", it is positional
  // A bool is a flag. An option with a vector may be repeated.
  std::variant<bool*, int*, std::uint64_t*, double*, std::string*, std::filesystem::path*,
               std::vector<std::string>*, std::vector<std::filesystem::path>*>
      value;
  std::string value_name;  // "N", "FILE"; empty for a flag or a positional argument
  std::string help;
  bool required = false;
};

struct Command {
  std::string name;
  std::string summary;   // one line; a command without one is left out of --help
  std::string examples;  // lines for the end of its --help
  std::vector<Option> options;
  // Called once the options are filled in. It owns what they point to.
  std::function<ExitStatus()> run;
  bool writes_reports = false;  // into the folder of its --output
};

// Each is defined in the file of its name, and listed in main.cpp.
Command check_command();
Command coverage_command();
Command export_command();
Command fuzz_command();
Command generate_command();
Command explain_command();
Command info_command();
Command list_command();
Command merge_command();
Command mutate_command();
Command reduce_command();
Command run_command();
Command show_command();
Command worker_command();

}  // namespace pixtex::cli
