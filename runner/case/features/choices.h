// What is still open in a test that is being put together.
#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "features/table.h"

namespace pixtex::cases {

class Choices {
 public:
  using OpenValues = std::array<ValueSet, kMostInSet>;  // for each feature

  explicit Choices(const FeatureTable& table) : table_(&table) { open_.fill(kEveryValue); }

  [[nodiscard]] const FeatureTable& table() const { return *table_; }

  // Adds the conditions if some test can meet them and all those before. Otherwise nothing changes.
  bool demand(std::span<const Condition> conditions);
  bool demand(std::size_t feature, std::size_t value);

 private:
  const FeatureTable* table_;
  OpenValues open_{};
};

}  // namespace pixtex::cases
