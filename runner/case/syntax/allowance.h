#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "syntax/limits.h"
#include "syntax/value.h"

namespace pixtex::cases {

// Counts something against its limit.
class Allowance {
 public:
  // `excess` completes "more than the limit of <limit> ".
  constexpr Allowance(std::size_t limit, std::string_view excess)
      : limit_(limit), excess_(excess) {}

  void spend(std::size_t amount, Origin origin) {
    if (amount > limit_ - spent_) {
      throw FatalMistake(
          origin, "more than the limit of " + std::to_string(limit_) + " " + std::string(excess_));
    }
    spent_ += amount;
  }

  // Holds one unit for as long as it lives.
  class Loan {
   public:
    Loan(Allowance& allowance, Origin origin) : allowance_(allowance) {
      allowance.spend(1, origin);
    }
    Loan(const Loan&) = delete;
    Loan& operator=(const Loan&) = delete;
    ~Loan() { --allowance_.spent_; }

   private:
    Allowance& allowance_;
  };

 private:
  std::size_t limit_;
  std::string_view excess_;
  std::size_t spent_ = 0;
};

// The work that all the tests of one file may cause.
struct FileBudget {
  Allowance steps{kMaxStepsInFile, "steps in the tests of one file; split it"};
  Allowance goldens{kMaxGoldensInFile, "goldens in the tests of one file; split it"};
  Allowance values{kMaxValuesInFile,
                   "values in the tests of one file; split it, or use a generator"};
  Allowance depth{kMaxDepth, "includes, loops and variables within each other"};
};

}  // namespace pixtex::cases
