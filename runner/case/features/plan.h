// Which tests are made from a table of features. All of this throws Mistake.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "features/choices.h"
#include "features/table.h"

namespace pixtex::cases {

// One value of one feature.
struct Term {
  std::size_t feature = 0;
  std::size_t value = 0;

  [[nodiscard]] Condition condition() const { return {feature, only_value(value)}; }
};

// Every value but "off", in the table's order.
std::vector<Term> terms_of(const FeatureTable& table);

// The label is the seed. Each feature is decided by the label and its own name and values alone, so
// a new value or feature changes only the tests that take it.
Crossing draw_crossing(std::string label, Choices choices);

// The tests that the case's "tests" asks for.
std::vector<Crossing> plan_crossings(const FeatureTable& table, const Value& tests, Scope& scope);

}  // namespace pixtex::cases
