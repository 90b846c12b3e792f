#include <fmt/format.h>

#include <map>
#include <memory>

#include "authoring/lint.h"
#include "authoring/requirements.h"
#include "cli/bundle.h"
#include "cli/command.h"
#include "cli/selection.h"
#include "files/text.h"

namespace pixtex::cli {
namespace {

struct CheckArguments {
  Selection selection;
  int jobs = 0;
};

ExitStatus check_cases(const CheckArguments& arguments) {
  const std::vector<cases::Entry> tests = select_tests(arguments.selection);
  if (tests.empty()) {
    fmt::print(stderr, "pixtex: no test is selected\n");
    return ExitStatus::kNothingRan;
  }
  const std::vector<std::string> findings =
      authoring::lint(tests, {clauses_for(tests), bundled_cases(), arguments.jobs});
  for (const std::string& finding : findings) fmt::print("{}\n", finding);
  std::map<std::string, std::size_t> unplayed;
  for (const cases::Entry& test : tests) {
    if (const auto feature = authoring::lacking_in_reference(test.heading())) ++unplayed[*feature];
  }
  for (const auto& [feature, count] : unplayed) {
    fmt::print("The reference lacks {}, so the expected values of {} are not checked.\n", feature,
               files::counted(count, "test"));
  }
  fmt::print("{} in {}.\n", files::counted(findings.size(), "finding"),
             files::counted(tests.size(), "test"));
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
                  filter_option(arguments->selection),
                  {"-j,--jobs", &arguments->jobs, "N",
                   "Case files at a time; by default one for each CPU"}},
      .run = [arguments] { return check_cases(*arguments); },
  };
}

}  // namespace pixtex::cli
