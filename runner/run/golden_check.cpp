#include "run/golden_check.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "parallel/for_each.h"

namespace pixtex::run {

void check_goldens(std::span<const cases::Entry> tests, int jobs) {
  struct Use {
    const cases::Entry* test;
    const cases::Golden* golden;
  };
  std::vector<Use> uses;
  std::set<std::filesystem::path> seen;
  for (const cases::Entry& test : tests) {
    for (const cases::Golden& golden : test.goldens()) {
      if (seen.insert(golden.path).second) uses.push_back({&test, &golden});
    }
  }

  std::vector<std::string> mistakes(uses.size());
  parallel::for_each(uses.size(), jobs, [&](std::size_t i) {
    try {
      cases::load_golden(*uses[i].golden, uses[i].test->framebuffer());
    } catch (const cases::CaseError& error) {
      mistakes[i] = error.what();
    }
  });
  std::erase(mistakes, "");
  if (!mistakes.empty()) throw cases::CaseError(fmt::to_string(fmt::join(mistakes, "\n")));
}

}  // namespace pixtex::run
