#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <memory>

#include "cli/command.h"
#include "fast/pipeline.h"
#include "files/write.h"
#include "fuzz/case_text.h"
#include "fuzz/search.h"
#include "parallel/cpus.h"

namespace pixtex::cli {
namespace {

struct FuzzArguments {
  fuzz::Search search{.seed = 1, .iterations = 10000, .jobs = parallel::available_cpus()};
  std::filesystem::path output = ".";
};

std::vector<fuzz::Candidate> fast_path_candidates() {
  std::vector<fuzz::Candidate> candidates;
  for (const std::string& target : fast::simd_targets()) {
    candidates.push_back(
        {target, [target](const fuzz::Script& script) {
           return fast::make_pipeline({target, script.threads, script.size_factor});
         }});
  }
  return candidates;
}

// What a case file cannot say, and the mismatch still needs.
std::string conditions_of(const fuzz::Script& script) {
  std::string conditions;
  for (const model::OpenRuling& ruling : model::kOpenRulings) {
    if (script.readings.*ruling.flag)
      conditions += fmt::format(" Its values are those of --reading {}.", ruling.name);
  }
  if (script.size_factor != 1) {
    conditions +=
        fmt::format(" It shows when a draw is planned as {} times as large, on up to {} threads.",
                    script.size_factor, script.threads);
  }
  return conditions;
}

ExitStatus fuzz_fast_path(FuzzArguments arguments) {
  fuzz::Search& search = arguments.search;
  if (search.jobs < 1 || search.jobs > 1024)
    throw UsageError("--jobs takes a number from 1 to 1024");
  if (search.iterations == 0) {
    fmt::print(stderr, "pixtex: --iterations 0 compares nothing\n");
    return ExitStatus::kNothingRan;
  }
  fmt::print("Comparing the fast path on {} with the reference, seed {}\n",
             fmt::join(fast::simd_targets(), ", "), search.seed);
  search.on_progress = [](std::uint64_t done) {
    if (done > 0 && done % 50000 == 0) fmt::print("{} iterations\n", done);
    std::fflush(stdout);
  };
  const std::optional<fuzz::Mismatch> mismatch = find_mismatch(fast_path_candidates(), search);
  if (!mismatch) {
    fmt::print("No mismatch in {} iterations\n", search.iterations);
    return ExitStatus::kSuccess;
  }
  const std::string description = fmt::format(
      "The fast path on {} differs from the reference: pixtex fuzz --seed {} --first {} "
      "--iterations 1.{}",
      mismatch->candidate, search.seed, mismatch->iteration, conditions_of(mismatch->script));
  const std::filesystem::path file =
      arguments.output / fmt::format("fuzz-{}-{}.json", search.seed, mismatch->iteration);
  fmt::print("{}\n", description);
  files::write_atomically(file, case_text(mismatch->script, description));
  fmt::print("Shrunk from {} calls to {}. To run it: PIXTEX_SIMD={} pixtex run {}\n",
             mismatch->calls_found, mismatch->script.lines.size(), mismatch->candidate,
             file.string());
  return ExitStatus::kFailure;
}

}  // namespace

Command fuzz_command() {
  const auto arguments = std::make_shared<FuzzArguments>();
  fuzz::Search& search = arguments->search;
  return {
      .name = "fuzz",
      .summary = "Compare the fast path with the reference on random call sequences",
      .examples = "  pixtex fuzz --seed 7 --iterations 1000000",
      .options = {{"--seed", &search.seed, "S", "Decides the sequences; 1 by default"},
                  {"--iterations", &search.iterations, "N", "How many sequences; 10000 by default"},
                  {"--first", &search.first, "N",
                   "The number of the first, to repeat one or to go on"},
                  {"-j,--jobs", &search.jobs, "N", "How many at once; by default one for each CPU"},
                  {"--output", &arguments->output, "DIR",
                   "Where a mismatch is written as a case file"}},
      .run = [arguments] { return fuzz_fast_path(*arguments); },
  };
}

}  // namespace pixtex::cli
