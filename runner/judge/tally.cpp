#include "judge/tally.h"

#include <algorithm>
#include <map>
#include <string_view>

namespace pixtex::judge {

std::vector<Tally> tally(const std::vector<std::string>& keys) {
  std::map<std::string_view, std::size_t> counts;
  for (const std::string& key : keys) ++counts[key];
  std::vector<Tally> tallies;
  tallies.reserve(counts.size());
  for (const auto& [key, count] : counts) tallies.push_back({std::string(key), count});
  std::stable_sort(tallies.begin(), tallies.end(),
                   [](const Tally& a, const Tally& b) { return a.tests > b.tests; });
  return tallies;
}

}  // namespace pixtex::judge
