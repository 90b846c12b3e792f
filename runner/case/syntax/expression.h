// Arithmetic in a string. It uses no function of libm that rounds, so every system agrees on it.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "syntax/value.h"

namespace pixtex::cases {

class Expression {
 public:
  using Function = double (*)(double, double, double);

  // In postfix order: a function of the last `arity` values, or else a variable or a constant.
  struct Operation {
    Function function = nullptr;
    std::size_t arity = 0;
    int variable = -1;
    double constant = 0;
  };

  // Throws Mistake.
  Expression(std::string_view text, Origin origin,
             std::span<const std::string_view> variables = {});

  // `values` are those of the variables. Every NaN comes out as the same one.
  [[nodiscard]] double evaluate(std::span<const double> values = {}) const;

  static bool is_function(std::string_view name);

 private:
  std::vector<Operation> operations_;
};

}  // namespace pixtex::cases
