#include "spec/coverage.h"

#include <fmt/core.h>

#include <sstream>

#include "files/read.h"

namespace pixtex::spec {

Coverage trace_clauses(const Clauses& clauses, const std::filesystem::path& citations,
                       std::span<const cases::Entry> tests) {
  constexpr std::size_t kLargestIndex = std::size_t{16} << 20;
  Coverage coverage;
  for (const auto& [id, clause] : clauses) coverage.try_emplace(id);
  std::istringstream index(files::read_text(citations, kLargestIndex));
  for (std::string id, place; index >> id >> std::ws && std::getline(index, place);) {
    coverage[id].code.push_back(place);
  }
  for (const cases::Entry& test : tests) {
    for (const std::string& id : test.heading().covers) ++coverage[id].cases[test.heading().file];
  }
  return coverage;
}

std::vector<std::string> find_gaps(const Clauses& clauses, const Coverage& coverage) {
  std::vector<std::string> gaps;
  for (const auto& [id, trace] : coverage) {
    const auto clause = clauses.find(id);
    if (clause == clauses.end()) {
      const std::string mistake = fmt::format(": unknown clause \"{}\"; use an id from spec/", id);
      for (const std::string& place : trace.code) gaps.push_back(place + mistake);
      for (const auto& [file, count] : trace.cases) gaps.push_back(file.string() + mistake);
    } else if (trace.cases.empty() && clause->second.untestable.empty()) {
      gaps.push_back(id + R"(: no test; add it to the "covers" of a case that tests it)");
    }
  }
  return gaps;
}

}  // namespace pixtex::spec
