// The combinations of a "matrix" or of an "each". All of this throws Mistake.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/scope.h"
#include "syntax/value.h"

namespace pixtex::cases {

class Matrix {
 public:
  struct Choice {
    std::string label;
    Value value;
    bool is_named = true;  // in the names of tests and goldens
  };

  struct Axis {
    std::string name;
    std::vector<Choice> choices;
  };

  // One combination, of no variables.
  Matrix() = default;
  static Matrix of_tests(const Value& matrix, Scope& scope);
  static Matrix of_loop(const Value& each, Scope& scope);

  [[nodiscard]] const std::vector<Axis>& axes() const { return axes_; }
  // Combinations are numbered from 0, and the last axis runs fastest.
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const Choice& choice(std::size_t combination, std::size_t axis) const;
  // The axis with this name, which `mention` gives.
  [[nodiscard]] std::size_t axis_named(std::string_view name, const Value& mention) const;

  // Takes a pattern with one label for each of its keys.
  void leave_unnamed(const Value& labels);

  // "level = 2, axis = S"
  [[nodiscard]] std::string describe(std::size_t combination) const;
  void bind(std::size_t combination, Scope& scope) const;
  // The combinations that match none of the patterns.
  [[nodiscard]] std::vector<std::size_t> all_but(const Value& patterns) const;

 private:
  void add_axis(const Member& member, const Value& choices, std::size_t limit);

  std::vector<Axis> axes_;
  std::vector<std::size_t> runs_;  // for each axis, the combinations up to and with it
  std::size_t size_ = 1;
};

}  // namespace pixtex::cases
