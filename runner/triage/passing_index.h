// Finds the passing tests that have given facts.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "triage/evidence.h"

namespace pixtex::triage {

class PassingIndex {
 public:
  explicit PassingIndex(const PassedTests& passed);

  // Their numbers in PassedTests, in order. The facts of draws must all hold in one draw.
  [[nodiscard]] std::vector<std::uint32_t> tests_with(const std::set<std::string>& facts) const;
  [[nodiscard]] bool is_of_draws(const std::string& fact) const { return draws_.contains(fact); }

 private:
  using Bits = std::vector<std::uint64_t>;

  const PassedTests& passed_;
  std::map<std::string, Bits> tests_;
  std::map<std::string, Bits> draws_;
};

}  // namespace pixtex::triage
