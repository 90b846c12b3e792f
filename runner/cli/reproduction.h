// The shell command that runs one test of a run alone.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "case/test.h"

namespace pixtex::cli {

class Reproduction {
 public:
  // `paths` are those of the run, and `options` are its words that bear on a result.
  Reproduction(const std::vector<std::filesystem::path>& paths,
               const std::vector<std::string>& options);

  // It works from any folder.
  [[nodiscard]] std::string command_for(const cases::Heading& test) const;

 private:
  std::string start_;
  std::string paths_;
};

}  // namespace pixtex::cli
