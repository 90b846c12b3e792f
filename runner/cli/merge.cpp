#include "report/merge.h"

#include <memory>

#include "cli/command.h"

namespace pixtex::cli {
namespace {

struct MergeArguments {
  std::vector<std::filesystem::path> inputs;
  std::filesystem::path output;
  std::filesystem::path baseline;
};

}  // namespace

Command merge_command() {
  const auto arguments = std::make_shared<MergeArguments>();
  return {
      .name = "merge",
      .summary = "Report the saved results of shards as one run",
      .examples =
          "  pixtex run --shard 1/2 --output shard-1\n"
          "  pixtex run --shard 2/2 --output shard-2\n"
          "  pixtex merge shard-1 shard-2 --output results",
      .options = {{"RESULTS", &arguments->inputs, "",
                   "Folders that `run --output` wrote, or their results.json", true},
                  {"-o,--output", &arguments->output, "DIR", "Write the result files here"},
                  {"--baseline", &arguments->baseline, "FILE",
                   "Known failures, in place of those that the shards were given"}},
      .run =
          [arguments] {
            return report::merge(arguments->inputs, arguments->output, arguments->baseline);
          },
      .writes_reports = true,
  };
}

}  // namespace pixtex::cli
