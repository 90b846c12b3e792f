#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace pixtex::judge {

// How many tests share a clause, a reason or a status.
struct Tally {
  std::string key;
  std::size_t tests = 0;
};

// The most frequent first.
std::vector<Tally> tally(const std::vector<std::string>& keys);

}  // namespace pixtex::judge
