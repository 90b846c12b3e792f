#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "syntax/limits.h"
#include "syntax/value.h"

namespace pixtex::cases {

// Counts something against its limit.
class Budget {
 public:
  // `excess` completes "more than the limit of <limit> ".
  constexpr Budget(std::size_t limit, std::string_view excess) : limit_(limit), excess_(excess) {}

  void spend(std::size_t amount, Origin origin) {
    if (amount > limit_ - spent_) reject(origin);
    spent_ += amount;
  }

  [[nodiscard]] std::size_t spent() const { return spent_; }

  // One level of nesting, which is spent for as long as it lives.
  class Level {
   public:
    Level(Budget& budget, Origin origin) : budget_(budget) { budget.spend(1, origin); }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --budget_.spent_; }

   private:
    Budget& budget_;
  };

 private:
  [[noreturn, gnu::cold]] void reject(Origin origin) const {
    throw FatalMistake(
        origin, "more than the limit of " + std::to_string(limit_) + " " + std::string(excess_));
  }

  std::size_t limit_;
  std::string_view excess_;
  std::size_t spent_ = 0;
};

// The work that all the tests of one file may cause.
struct FileBudget {
  Budget steps{kMaxStepsInFile, "steps in the tests of one file; split it"};
  Budget goldens{kMaxGoldensInFile, "goldens in the tests of one file; split it"};
  Budget values{kMaxValuesInFile, "values in the tests of one file; split it, or use a generator"};
  Budget depth{kMaxDepth, "includes, loops and variables within each other"};
};

}  // namespace pixtex::cases
