#include "fuzz/cause.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

namespace pixtex::fuzz {
namespace {

using cases::Crossing;

// One with a share of 1 is off only where it does not apply.
bool may_rest(const cases::Feature& feature) { return feature.share != 1.0; }

// A feature's values, the plainest first.
std::vector<std::size_t> plainest_first(const cases::Feature& feature) {
  std::vector<std::size_t> values(feature.values.size());
  std::iota(values.begin(), values.end(), 0);
  if (!may_rest(feature)) std::rotate(values.begin(), values.begin() + 1, values.end());
  return values;
}

// The others keep their values if they can. Nothing if an earlier one cannot.
std::optional<Crossing> with_value(Crossing crossing, std::size_t changed, std::size_t value,
                                   cases::Choices choices) {
  crossing.values[changed] = value;
  for (std::size_t i = 0; i < crossing.values.size(); ++i) {
    const cases::Feature& feature = choices.table().features()[i];
    const bool keeps = i <= changed || crossing.values[i] != 0 || may_rest(feature);
    if (keeps && choices.demand(i, crossing.values[i])) continue;
    if (i <= changed) return std::nullopt;
    const std::vector<std::size_t> values = plainest_first(feature);
    const auto found = std::find_if(values.begin(), values.end(),
                                    [&](std::size_t other) { return choices.demand(i, other); });
    if (found == values.end()) return std::nullopt;
    crossing.values[i] = *found;
  }
  return crossing;
}

}  // namespace

bool Cause::explains(const Crossing& crossing) const {
  return std::all_of(conditions.begin(), conditions.end(), [&](const cases::Condition& condition) {
    return (condition.values & cases::only_value(crossing.values[condition.feature])) != 0;
  });
}

std::string Cause::describe(const cases::FeatureTable& table) const {
  std::vector<std::string> parts;
  for (const auto& [index, values] : conditions) {
    const cases::Feature& feature = table.features()[index];
    std::vector<std::string> labels;
    for (std::size_t value = 0; value < feature.values.size(); ++value) {
      if ((values & cases::only_value(value)) != 0) labels.push_back(feature.values[value].label);
    }
    parts.push_back(fmt::format("{} {}", feature.name, fmt::join(labels, " or ")));
  }
  return parts.empty() ? "no feature at all" : fmt::to_string(fmt::join(parts, "; "));
}

Cause find_cause(Crossing failing, const cases::Choices& allowed,
                 const std::function<bool(const Crossing&)>& fails) {
  const std::vector<cases::Feature>& features = allowed.table().features();
  // The test with the feature's plainest value, unless it has that already.
  const auto plainer = [&](std::size_t feature) -> std::optional<Crossing> {
    if (failing.values[feature] == 0) return std::nullopt;
    for (const std::size_t value : plainest_first(features[feature])) {
      if (value == failing.values[feature]) break;
      if (auto other = with_value(failing, feature, value, allowed)) return other;
    }
    return std::nullopt;
  };
  const auto simplify = [&](std::size_t feature) {
    if (auto other = plainer(feature); other && fails(*other)) failing = *std::move(other);
  };
  // An early feature takes many later ones with it, but may be needed only for their sake.
  for (std::size_t feature = 0; feature < features.size(); ++feature) simplify(feature);
  for (std::size_t feature = features.size(); feature-- > 0;) simplify(feature);

  Cause cause;
  for (std::size_t feature = 0; feature < features.size(); ++feature) {
    if (!plainer(feature)) continue;
    cases::ValueSet values = cases::only_value(failing.values[feature]);
    for (std::size_t value = 1; value < features[feature].values.size(); ++value) {
      if (value == failing.values[feature]) continue;
      const std::optional<Crossing> other = with_value(failing, feature, value, allowed);
      if (!other || !fails(*other)) continue;
      values |= cases::only_value(value);
      if (value < failing.values[feature]) failing = *other;
    }
    cause.conditions.push_back({feature, values});
  }
  cause.simplest = std::move(failing);
  return cause;
}

}  // namespace pixtex::fuzz
