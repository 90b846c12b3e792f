#include <fmt/format.h>

#include <memory>

#include "authoring/lint.h"
#include "cli/bundle.h"
#include "cli/command.h"
#include "cli/selection.h"

namespace pixtex::cli {
namespace {

struct CheckArguments {
  Selection selection;
  int jobs = 0;
};

ExitStatus check_cases(const CheckArguments& arguments) {
  const std::vector<cases::Entry> tests = load_paths(arguments.selection);
  if (tests.empty()) {
    fmt::print(stderr, "pixtex: no test is selected\n");
    return ExitStatus::kNothingRan;
  }
  const std::vector<std::string> findings =
      authoring::lint(tests, {spec::load_clauses(bundled_spec()), bundled_cases(), arguments.jobs});
  for (const std::string& finding : findings) fmt::print("{}\n", finding);
  const auto plural = [](std::size_t count) { return count == 1 ? "" : "s"; };
  fmt::print("{} finding{} in {} test{}.\n", findings.size(), plural(findings.size()), tests.size(),
             plural(tests.size()));
  return findings.empty() ? ExitStatus::kSuccess : ExitStatus::kFailure;
}

}  // namespace

Command check_command() {
  const auto arguments = std::make_shared<CheckArguments>();
  return {
      .name = "check",
      .summary = "Find cases that test less than they seem to",
      .examples = "  pixtex check my-case.json",
      .options = {paths_option(arguments->selection),
                  {"-j,--jobs", &arguments->jobs, "N",
                   "Case files at a time; by default one for each CPU"}},
      .run = [arguments] { return check_cases(*arguments); },
  };
}

}  // namespace pixtex::cli
