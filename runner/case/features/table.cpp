#include "features/table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "syntax/label.h"
#include "syntax/number.h"
#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

constexpr int kMostWeight = 100;

ValueSet read_value_set(const Feature& feature, const Value& labels) {
  std::vector<std::string_view> known;
  known.reserve(feature.values.size());
  for (const FeatureValue& value : feature.values) known.emplace_back(value.label);
  ValueSet set = 0;
  for (const Value& label : labels.items()) {
    const auto found = std::find_if(known.begin(), known.end(), [&](std::string_view other) {
      return names_label(label, other);
    });
    if (found == known.end()) {
      label.reject(fmt::format("the feature {} has no value {}{}", quote(feature.name),
                               label.describe(), suggestion_or_choices(label_of(label), known)));
    }
    set |= only_value(static_cast<std::size_t>(found - known.begin()));
  }
  return set;
}

// A list is short for values with no keys of their own.
Value::Object labelled_values(const Value& values) {
  if (values.is_object()) return values.object();
  Value::Object members;
  for (const Value& label : values.list())
    members.push_back({label_of(label), Value(label.origin(), Value::Object())});
  return members;
}

}  // namespace

const Value* FeatureValue::steps() const {
  const Value* steps = nullptr;
  for (const Value& part : parts) {
    if (const Value* own = part.find("steps")) steps = own;
  }
  return steps;
}

FeatureTable::FeatureTable(const Value& features, Scope& scope) {
  if (features.object().empty() || features.object().size() > kMostInSet)
    features.reject_for(fmt::format("1 to {} features", kMostInSet));
  for (const Member& member : features.object()) features_.push_back(read_feature(member, scope));
}

Feature FeatureTable::read_feature(const Member& member, Scope& scope) const {
  const Value& written = member.value;
  written.allow_keys({"values", "share", "is_setting", "carried_by", "only", "unless", "requires",
                      "covers", "define", "steps", "comment"});
  Feature feature{member.key, "has_" + member.key, written.origin()};
  if (const Value* share = written.find("share")) {
    feature.share = read_real(*share);
    if (const bool is_share = *feature.share > 0 && *feature.share <= 1; !is_share)
      share->reject_for("a share above 0, and at most 1");
    feature.values.push_back({.label = "off"});
  }
  if (const Value* flag = written.find("is_setting"))
    feature.is_setting = read_integer(*flag, 0, 1, "true or false") == 1;
  if (const Value* seed = written.find("carried_by")) feature.carried_by = seed->text();

  const Value& values = written.at("values");
  const Value::Object members = labelled_values(values);
  if (members.empty() || members.size() >= kMostInSet)
    values.reject_for(fmt::format("1 to {} values", kMostInSet - 1));
  for (const auto& [key, own] : members) {
    const std::string label = as_name_part(key);
    const auto is_same = [&](const FeatureValue& other) { return other.label == label; };
    if (label.empty() || std::any_of(feature.values.begin(), feature.values.end(), is_same))
      own.reject(fmt::format("the label {} is empty or taken; choose another", quote(label)));
    feature.values.push_back(read_value(label, written, own, scope));
  }
  return feature;
}

FeatureValue FeatureTable::read_value(std::string label, const Value& feature, const Value& own,
                                      Scope& scope) const {
  own.allow_keys({"weight", "only", "unless", "requires", "covers", "define", "steps", "comment"});
  FeatureValue value{std::move(label), {feature, own}, read_conditions(feature, scope)};
  for (const Condition& condition : read_conditions(own, scope))
    value.conditions.push_back(condition);
  if (const Value* weight = own.find("weight"))
    value.weight = static_cast<int>(read_integer(*weight, 1, kMostWeight, "the weight"));
  return value;
}

std::size_t FeatureTable::feature_named(const std::string& name, const Value& mention) const {
  std::vector<std::string_view> names;
  for (const Feature& feature : features_) {
    if (feature.name == name) return names.size();
    names.emplace_back(feature.name);
  }
  const std::string mend = suggestion(name, names);
  mention.reject(fmt::format("there is no feature {} before this{}", quote(name),
                             mend.empty() ? "; a condition goes on the later of two" : mend));
}

std::vector<Condition> FeatureTable::read_conditions(const Value& object, Scope& scope) const {
  std::vector<Condition> conditions;
  for (const std::string_view key : {"only", "unless"}) {
    const Value* const pattern = object.find(key);
    if (pattern == nullptr) continue;
    const Value expanded = scope.expand(*pattern);
    for (const auto& [name, labels] : expanded.object()) {
      const std::size_t feature = feature_named(name, labels);
      // True stands for every value but "off".
      const bool is_any = labels.is_flag() && labels.number() != 0 && features_[feature].share;
      const ValueSet named = is_any ? ~only_value(0) : read_value_set(features_[feature], labels);
      conditions.push_back({feature, key == "only" ? named : ~named});
    }
  }
  return conditions;
}

void FeatureTable::bind(const Crossing& crossing, Scope& scope) const {
  const Origin start = features_.front().origin;
  scope.bind("seed", Value(start, static_cast<double>(crossing.seed)));
  for (std::size_t i = 0; i < features_.size(); ++i) {
    const Feature& feature = features_[i];
    const FeatureValue& value = value_of(crossing, i);
    scope.bind(feature.name, Value(feature.origin, value.label, true), value.label);
    if (feature.share)
      scope.bind(feature.switch_name, Value(feature.origin, value.is_off() ? 0.0 : 1.0));
    for (const Value& part : value.parts) {
      if (const Value* definitions = part.find("define")) scope.bind_members(*definitions);
    }
  }
  if (!crossing.reseeded.empty())
    scope.bind(crossing.reseeded, Value(start, "=$" + crossing.reseeded + " + 1", false));
}

std::string FeatureTable::describe(const Crossing& crossing) const {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < features_.size(); ++i) {
    const FeatureValue& value = value_of(crossing, i);
    if (!value.is_off()) parts.push_back(features_[i].name + " " + value.label);
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

}  // namespace pixtex::cases
