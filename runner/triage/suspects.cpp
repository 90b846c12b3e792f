#include "triage/suspects.h"

#include <algorithm>
#include <map>
#include <string_view>
#include <tuple>

namespace pixtex::triage {
namespace {

struct Support {
  const judge::Suspect* suspect = nullptr;
  std::vector<std::size_t> tests;
  std::size_t places = 0;  // the sum of its places in their lists
};

std::vector<Support> gather_support(std::span<const std::span<const judge::Suspect>> lists,
                                    const std::vector<bool>& is_explained) {
  std::map<std::string_view, Support> by_fault;
  for (std::size_t test = 0; test < lists.size(); ++test) {
    for (std::size_t place = 0; !is_explained[test] && place < lists[test].size(); ++place) {
      Support& support = by_fault[lists[test][place].fault];
      support.suspect = &lists[test][place];
      support.tests.push_back(test);
      support.places += place;
    }
  }
  std::vector<Support> all;
  all.reserve(by_fault.size());
  for (auto& [fault, support] : by_fault) all.push_back(std::move(support));
  std::stable_sort(all.begin(), all.end(), [](const Support& a, const Support& b) {
    return std::tuple(b.tests.size(), a.places) < std::tuple(a.tests.size(), b.places);
  });
  return all;
}

}  // namespace

std::vector<RankedSuspect> rank_suspects(std::span<const std::span<const judge::Suspect>> lists) {
  std::vector<bool> is_explained(lists.size());
  std::vector<Support> open = gather_support(lists, is_explained);
  std::map<std::string_view, std::size_t> totals;
  for (const Support& support : open) totals[support.suspect->fault] = support.tests.size();

  std::vector<RankedSuspect> ranked;
  std::vector<RankedSuspect> rivals;
  for (; !open.empty(); open = gather_support(lists, is_explained)) {
    for (const Support& support : open) {
      if (support.tests != open.front().tests) continue;
      (&support == &open.front() ? ranked : rivals)
          .push_back({*support.suspect, totals[support.suspect->fault]});
    }
    for (const std::size_t test : open.front().tests) is_explained[test] = true;
  }
  ranked.insert(ranked.end(), rivals.begin(), rivals.end());
  return ranked;
}

}  // namespace pixtex::triage
