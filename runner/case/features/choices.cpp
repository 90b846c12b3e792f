#include "features/choices.h"

#include <bit>
#include <vector>

namespace pixtex::cases {
namespace {

using OpenValues = Choices::OpenValues;

bool narrow_values(OpenValues& open, std::span<const Condition> conditions) {
  for (const auto& [feature, values] : conditions) {
    open[feature] &= values;
    if (open[feature] == 0) return false;
  }
  return true;
}

// Conditions look only at earlier features, so the search goes from the last to the first. A
// feature that nothing restricts always has some value, or the table is refused.
bool can_settle(std::span<const Feature> features, const OpenValues& open) {
  while (!features.empty() && open[features.size() - 1] == kEveryValue)
    features = features.first(features.size() - 1);
  if (features.empty()) return true;
  const std::size_t last = features.size() - 1;
  const std::vector<FeatureValue>& values = features[last].values;
  for (ValueSet rest = open[last] & (only_value(values.size()) - 1); rest != 0; rest &= rest - 1) {
    const auto& conditions = values[static_cast<std::size_t>(std::countr_zero(rest))].conditions;
    if (conditions.empty()) return can_settle(features.first(last), open);
    OpenValues narrowed = open;
    if (narrow_values(narrowed, conditions) && can_settle(features.first(last), narrowed))
      return true;
  }
  return false;
}

}  // namespace

bool Choices::demand(std::span<const Condition> conditions) {
  for (const auto& [feature, values] : conditions) {
    if ((open_[feature] & values) == 0) return false;
  }
  OpenValues open = open_;
  if (!narrow_values(open, conditions) || !can_settle(table_->features(), open)) return false;
  open_ = open;
  return true;
}

bool Choices::demand(std::size_t feature, std::size_t value) {
  const Condition condition{feature, only_value(value)};
  return demand({&condition, 1});
}

}  // namespace pixtex::cases
