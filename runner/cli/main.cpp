#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdio>
#include <exception>

#include "case/suite.h"
#include "cli/command.h"
#include "report/earlier_reports.h"
#include "report/terminal.h"

namespace pixtex::cli {
namespace {

std::vector<Command> all_commands() {
  // clang-format off
  return {
      run_command(),
      reduce_command(),
      info_command(),
      list_command(),
      show_command(),
      generate_command(),
      check_command(),
      coverage_command(),
      fuzz_command(),
      explain_command(),
      mutate_command(),
      export_command(),
      merge_command(),
      worker_command(),
  };
  // clang-format on
}

constexpr const char* kOverview = "The conformance suite for OpenGL's pixel-texture extensions.";

constexpr const char* kClosingHelp = R"(Examples:
  pixtex run                                   the bundled suite on the fast path
  pixtex info --driver egl                     what the system's driver offers
  pixtex run --driver glx --library ./libGL.so --output results
  pixtex run --help                            a subcommand's own options

Exit status: 0 if tests ran and none failed; 1 if any failed, crashed or timed out; 2 for a bad
call, a bad case file or a driver that will not load; 3 if nothing ran or all was skipped.)";

CLI::Option* declare(CLI::App& app, const Option& option, bool& flag) {
  return app.add_flag(option.name, flag, option.help);
}

template <typename Value>
CLI::Option* declare(CLI::App& app, const Option& option, Value& value) {
  // The last wins, so that a script can pass its own arguments on after its defaults.
  return app.add_option(option.name, value, option.help)->take_last();
}

template <typename Value>
CLI::Option* declare(CLI::App& app, const Option& option, std::vector<Value>& values) {
  // A named option takes one value each time, and so leaves the paths after it alone.
  return app.add_option(option.name, values, option.help)
      ->allow_extra_args(!option.name.starts_with('-'));
}

// CLI11 would read a path from a stream, which ends it at the first space.
CLI::Option* declare(CLI::App& app, const Option& option, std::filesystem::path& path) {
  const auto assign = [&path](const std::string& text) { path = text; };
  return app.add_option_function<std::string>(option.name, assign, option.help)->take_last();
}

CLI::Option* declare(CLI::App& app, const Option& option,
                     std::vector<std::filesystem::path>& paths) {
  const auto assign = [&paths](const std::vector<std::string>& texts) {
    paths.assign(texts.begin(), texts.end());
  };
  return app.add_option_function<std::vector<std::string>>(option.name, assign, option.help)
      ->allow_extra_args(!option.name.starts_with('-'));
}

void declare(CLI::App& app, const Command& command) {
  CLI::App& subcommand = *app.add_subcommand(command.name, command.summary);
  if (command.summary.empty()) subcommand.group("");
  subcommand.footer(command.examples.empty() ? "" : "Examples:\n" + command.examples);
  for (const Option& option : command.options) {
    std::visit([&](auto* value) { return declare(subcommand, option, *value); }, option.value)
        ->type_name(option.value_name)
        ->required(option.required);
  }
}

// A call that cannot be understood must not leave an earlier report standing either. Any of its
// words might be meant as an input.
void remove_reports_after_bad_call(const CLI::App& subcommand,
                                   const std::vector<std::string_view>& words) {
  const std::vector<std::string>& folders = subcommand.get_option("--output")->results();
  if (folders.empty()) return;
  std::vector<std::filesystem::path> inputs;
  for (const std::string_view word : words) {
    inputs.insert(inputs.end(), {word, word.substr(word.find('=') + 1)});
  }
  const auto names_folder = [&](std::string_view word) {
    std::error_code absent;
    return std::filesystem::equivalent(word, folders.back(), absent);
  };
  // Named twice, the folder is also an input, as of a merge.
  if (std::count_if(words.begin(), words.end(), names_folder) >
      std::count(folders.begin(), folders.end(), folders.back()))
    return;
  try {
    report::remove_earlier_reports(folders.back(), inputs);
  } catch (const std::runtime_error& refusal) {
    fmt::print(stderr, "pixtex: {}\n", refusal.what());
  }
}

// Otherwise the first file that is opened would take the place of a closed stream.
void reserve_standard_streams() {
  for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; ++stream) {
    if (fcntl(stream, F_GETFD) == -1) open("/dev/null", O_RDONLY);
  }
}

int dispatch(int argc, char** argv) {
  CLI::App app(kOverview, "pixtex");
  app.set_version_flag("--version", "pixtex " PIXTEX_VERSION);
  app.footer(kClosingHelp);
  app.require_subcommand(0, 1);
  const std::vector<Command> commands = all_commands();
  for (const Command& command : commands) declare(app, command);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    for (const Command& command : commands) {
      if (!command.writes_reports || !app.got_subcommand(command.name)) continue;
      remove_reports_after_bad_call(*chosen.front(), {argv, argv + argc});
    }
    if (chosen.empty() && argc > 1 && argv[1][0] != '-') {
      throw UsageError(
          fmt::format("there is no subcommand \"{}\"; see \"pixtex --help\"", argv[1]));
    }
    throw UsageError(fmt::format("{}; see \"pixtex {}--help\"", error.what(),
                                 chosen.empty() ? "" : chosen.front()->get_name() + " "));
  }
  for (const Command& command : commands) {
    if (app.got_subcommand(command.name)) return static_cast<int>(command.run());
  }
  fmt::print(stderr, "{}", app.help());
  return static_cast<int>(ExitStatus::kBadInput);
}

}  // namespace
}  // namespace pixtex::cli

int main(int argc, char** argv) {
  pixtex::cli::reserve_standard_streams();
  try {
    const int status = pixtex::cli::dispatch(argc, argv);
    pixtex::report::Terminal::check_output();
    return status;
  } catch (const pixtex::cases::CaseError& error) {
    // Its lines start with a file and a line, where an editor looks for them.
    std::fflush(stdout);
    std::fprintf(stderr, "%s\n", error.what());
  } catch (const std::exception& error) {
    std::fflush(stdout);
    std::fprintf(stderr, "pixtex: %s\n", error.what());
  }
  return static_cast<int>(pixtex::cli::ExitStatus::kBadInput);
}
