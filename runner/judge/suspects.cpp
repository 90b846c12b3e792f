#include "judge/suspects.h"

#include <algorithm>
#include <map>
#include <string_view>
#include <tuple>

namespace pixtex::judge {
namespace {

struct Evidence {
  const Suspect* suspect = nullptr;
  std::vector<std::size_t> tests;
  std::size_t places = 0;  // the sum of its places in their lists
};

std::vector<Evidence> gather_evidence(std::span<const std::span<const Suspect>> lists,
                                      const std::vector<bool>& is_explained) {
  std::map<std::string_view, Evidence> by_fault;
  for (std::size_t test = 0; test < lists.size(); ++test) {
    for (std::size_t place = 0; !is_explained[test] && place < lists[test].size(); ++place) {
      Evidence& evidence = by_fault[lists[test][place].fault];
      evidence.suspect = &lists[test][place];
      evidence.tests.push_back(test);
      evidence.places += place;
    }
  }
  std::vector<Evidence> all;
  all.reserve(by_fault.size());
  for (auto& [fault, evidence] : by_fault) all.push_back(std::move(evidence));
  std::stable_sort(all.begin(), all.end(), [](const Evidence& a, const Evidence& b) {
    return std::tuple(b.tests.size(), a.places) < std::tuple(a.tests.size(), b.places);
  });
  return all;
}

}  // namespace

std::vector<RankedSuspect> rank_suspects(std::span<const std::span<const Suspect>> lists) {
  std::vector<bool> is_explained(lists.size());
  std::vector<Evidence> open = gather_evidence(lists, is_explained);
  std::map<std::string_view, std::size_t> totals;
  for (const Evidence& evidence : open) totals[evidence.suspect->fault] = evidence.tests.size();

  std::vector<RankedSuspect> ranked;
  std::vector<RankedSuspect> rivals;
  for (; !open.empty(); open = gather_evidence(lists, is_explained)) {
    for (const Evidence& evidence : open) {
      if (evidence.tests != open.front().tests) continue;
      (&evidence == &open.front() ? ranked : rivals)
          .push_back({*evidence.suspect, totals[evidence.suspect->fault]});
    }
    for (const std::size_t test : open.front().tests) is_explained[test] = true;
  }
  ranked.insert(ranked.end(), rivals.begin(), rivals.end());
  return ranked;
}

}  // namespace pixtex::judge
