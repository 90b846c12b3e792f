// Arithmetic in a string. It uses no function of libm that rounds, so every system agrees on it.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "syntax/value.h"

namespace pixtex::cases {

class Expression {
 public:
  // Of up to three columns, which lie end to end. The results replace the first.
  using Function = void (*)(double* columns, std::size_t length);
  // Writes a variable's value at each place, and says whether that may differ between them.
  using Variables = std::function<bool(int variable, std::span<double> column)>;

  static constexpr std::size_t kMostPlaces = 64;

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

  // At up to kMostPlaces places at once. Every NaN comes out as the same one.
  void evaluate(const Variables& variables, std::span<double> results) const;
  // Of one that has no variables.
  [[nodiscard]] double evaluate() const;

  [[nodiscard]] bool uses(int variable) const;

  static bool is_function(std::string_view name);

 private:
  std::vector<Operation> operations_;
};

}  // namespace pixtex::cases
