#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <vector>

#include "syntax/value.h"

namespace pixtex::cases {

// The mistakes of one case file. One that recurs, as in each test of a matrix, is kept once.
class MistakeLog {
 public:
  // `step` is 0 outside the steps. `circumstances` say how the mistake was first come upon.
  void add(const Mistake& mistake, int step = 0,
           const std::vector<std::string>& circumstances = {});

  [[nodiscard]] const std::vector<std::string>& lines() const { return lines_; }
  // Whether reading on is of no use.
  [[nodiscard]] bool is_closed() const { return is_closed_; }

 private:
  std::set<std::string> known_;
  std::vector<std::string> lines_;
  std::size_t repeats_ = 0;
  bool is_closed_ = false;
};

// "cases/lod/clamp.json:14"
std::string to_string(Origin origin);

}  // namespace pixtex::cases
