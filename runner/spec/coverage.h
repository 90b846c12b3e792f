// Traces each clause to the code that implements it and the tests that demand it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "case/suite.h"
#include "spec/clauses.h"

namespace pixtex::spec {

// Whatever names one id.
struct Trace {
  std::vector<std::string> code;                       // "refimpl/reference/wrap.cpp:12"
  std::map<std::filesystem::path, std::size_t> cases;  // with how many of their tests cover it
};

// By id. It has every clause, and every other id that is cited or covered.
using Coverage = std::map<std::string, Trace, std::less<>>;

// `citations` is the index that index_citations.py writes. Throws std::runtime_error if it is
// unreadable.
Coverage trace_clauses(const Clauses& clauses, const std::filesystem::path& citations,
                       std::span<const cases::Entry> tests);

// A line for each use of an unknown id, and for each testable clause with no test.
std::vector<std::string> find_gaps(const Clauses& clauses, const Coverage& coverage);

}  // namespace pixtex::spec
