#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "cli/command.h"
#include "cli/driver_options.h"
#include "cli/selection.h"
#include "mutation/mutants.h"
#include "mutation/reach.h"
#include "mutation/recognition.h"
#include "parallel/cpus.h"

namespace pixtex::cli {
namespace {

// With --diagnose: the failed tests that stand for a whole run, and the share that has to be named.
constexpr std::size_t kTestsToDiagnose = 6;
constexpr std::size_t kLeastPercentNamed = 90;

struct MutateArguments {
  Selection selection;
  DriverOptions driver;
  std::vector<std::string> faults;
  int jobs = parallel::available_cpus();
  bool list = false;
  bool diagnose = false;
};

std::vector<const faults::Fault*> chosen_faults(const std::vector<std::string>& names) {
  for (const std::string& name : names) fault_named(name);
  std::vector<const faults::Fault*> chosen;
  for (const faults::Fault& fault : faults::all_faults()) {
    if (names.empty() || std::count(names.begin(), names.end(), fault.name) > 0) {
      chosen.push_back(&fault);
    }
  }
  return chosen;
}

std::string fate_of(const mutation::Mutant& mutant) {
  if (mutant.survives()) return "SURVIVED";
  return "killed by " + mutant.killer().heading().name +
         (mutant.failed.empty() ? ", for mixing readings" : "");
}

// True if there is no survivor without an excuse.
bool print_fates(const std::vector<mutation::Mutant>& mutants, const mutation::Excuses& excuses,
                 const mutation::Reach& reach) {
  std::size_t width = 0;
  for (const auto& mutant : mutants) width = std::max(width, mutant.fault->name.size());
  std::string survivors;
  std::string unseen;
  std::size_t killed = 0;
  for (const auto& mutant : mutants) {
    const auto excuse = excuses.find(mutant.fault);
    const bool is_excused = excuse != excuses.end();
    fmt::print("{:{}}  {}\n", mutant.fault->name, width,
               is_excused ? "out of reach: " + excuse->second : fate_of(mutant));
    if (mutant.survives()) {
      (is_excused ? unseen : survivors) +=
          fmt::format("  {} ({})\n", mutant.fault->behaviour, mutant.fault->name);
    } else {
      ++killed;
    }
  }
  if (!unseen.empty()) {
    fmt::print("\nOnly tests that this driver skips would show it behaving as if\n{}", unseen);
  }
  if (!survivors.empty()) fmt::print("\nA driver passes that behaves as if\n{}", survivors);
  fmt::print("\nKilled: {} of {}. Tests: {}.\n", killed, mutants.size(),
             reach.all.size() - reach.beyond.size());
  if (!reach.beyond.empty()) {
    fmt::print("Out of the driver's reach: {} of the faults, and {} more of the tests.\n",
               excuses.size(), reach.beyond.size());
  }
  return survivors.empty();
}

// True if enough faults are named.
bool print_diagnoses(const std::vector<mutation::Mutant>& mutants, int jobs) {
  const std::vector<std::string> firsts = mutation::first_suspects(mutants, jobs);
  std::string misses;
  std::size_t named = 0;
  for (std::size_t i = 0; i < mutants.size(); ++i) {
    const std::string_view name = mutants[i].fault->name;
    if (firsts[i] == name) {
      ++named;
    } else {
      misses += fmt::format("  {}: {}\n", name,
                            firsts[i].empty() ? "no fault is named" : "taken for " + firsts[i]);
    }
  }
  if (!misses.empty()) fmt::print("\nNot ranked first by the diagnosis\n{}", misses);
  fmt::print("\nRanked first: {} of {} ({}%; at least {}% are needed).\n", named, mutants.size(),
             100 * named / mutants.size(), kLeastPercentNamed);
  return 100 * named >= kLeastPercentNamed * mutants.size();
}

ExitStatus mutate(const MutateArguments& arguments) {
  const std::vector<const faults::Fault*> faults = chosen_faults(arguments.faults);
  if (arguments.list) {
    for (const auto* fault : faults) fmt::print("{}: as if {}\n", fault->name, fault->behaviour);
    return ExitStatus::kSuccess;
  }
  if (arguments.jobs < 1) throw UsageError("--jobs takes a number from 1 up");
  const run::WorkerOptions driver = worker_options_of(arguments.driver);
  const std::vector<cases::Entry> tests = select_tests(arguments.selection);
  const mutation::Reach reach = driver.driver.is_bundled()
                                    ? mutation::Reach{tests, tests}
                                    : mutation::reach_of(driver, tests, arguments.jobs);
  if (reach.beyond.size() == tests.size()) {
    fmt::print(stderr, "pixtex: {}\n",
               tests.empty() ? "no test is selected" : "the driver skips every test");
    return ExitStatus::kNothingRan;
  }
  std::vector<mutation::Mutant> mutants = mutation::test_mutants(
      faults, reach.within, arguments.diagnose ? kTestsToDiagnose : 1, arguments.jobs);
  const mutation::Excuses excuses = mutation::excuse_survivors(mutants, reach, arguments.jobs);
  const bool all_killed = print_fates(mutants, excuses, reach);
  std::fflush(stdout);
  const bool enough_named = !arguments.diagnose || print_diagnoses(mutants, arguments.jobs);
  return all_killed && enough_named ? ExitStatus::kSuccess : ExitStatus::kFailure;
}

}  // namespace

Command mutate_command() {
  const auto arguments = std::make_shared<MutateArguments>();
  Command command{
      .name = "mutate",
      .summary = "Run the suite against deliberately wrong drivers, and fail if one passes",
      .examples =
          "  pixtex mutate\n"
          "  pixtex mutate --list\n"
          "  pixtex mutate --driver glx --library ./libGL.so\n"
          "  pixtex mutate --fault scale-bias.bias-first my-case.json",
      .options = {paths_option(arguments->selection),
                  filter_option(arguments->selection),
                  {"--fault", &arguments->faults, "NAME", "Try this fault; default: all of them"},
                  {"--list", &arguments->list, "", "Print the faults, and run nothing"},
                  {"--diagnose", &arguments->diagnose, "",
                   fmt::format("Also fail unless the diagnosis ranks {}% of the faults first",
                               kLeastPercentNamed)},
                  {"-j,--jobs", &arguments->jobs, "N", "Threads; default: one for each CPU"}},
      .run = [arguments] { return mutate(*arguments); },
  };
  for (Option& option : driver_options(arguments->driver)) {
    command.options.push_back(std::move(option));
  }
  return command;
}

}  // namespace pixtex::cli
