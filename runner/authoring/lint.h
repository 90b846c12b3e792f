// Finds cases that load, but would test less than they seem to.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "case/suite.h"
#include "spec/clauses.h"

namespace pixtex::authoring {

struct LintOptions {
  spec::Clauses clauses;
  std::filesystem::path bundled_cases;  // whose files are held to more
  int jobs = 0;
};

// A line for each finding: "file:line: what is wrong; how to mend it [lint]". One that recurs in
// a file's matrix is given once. Throws CaseError for goldens that do not load.
std::vector<std::string> lint(std::span<const cases::Entry> tests, const LintOptions& options);

}  // namespace pixtex::authoring
