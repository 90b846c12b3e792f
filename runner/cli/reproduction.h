// The shell commands that take one test of a run alone.
#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "case/test.h"

namespace pixtex::cli {

class Reproduction {
 public:
  // `paths` are those of the run, and `options` are its words that bear on a result.
  // `run_options` are those of them that only `run` takes.
  Reproduction(const std::vector<std::filesystem::path>& paths,
               const std::vector<std::string>& options,
               const std::vector<std::string>& run_options);

  // These work from any folder.
  [[nodiscard]] std::string command_for(const cases::Heading& test) const;
  [[nodiscard]] std::string reduction_of(const cases::Heading& test) const;

 private:
  [[nodiscard]] std::string paths_for(const cases::Heading& test) const;

  std::string program_;
  std::string options_;
  std::string run_options_;
  std::string paths_;
  mutable std::mutex mutex_;
  mutable std::map<std::string, std::string> paths_by_file_;
};

}  // namespace pixtex::cli
