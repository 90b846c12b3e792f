// The "features" of a case: what its generated tests choose from. docs/generated-tests.md has the
// syntax. All of this throws Mistake.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "syntax/scope.h"
#include "syntax/value.h"

namespace pixtex::cases {

// Values of one feature, a bit each.
using ValueSet = std::uint64_t;
inline constexpr std::size_t kMostInSet = 64;
inline constexpr ValueSet kEveryValue = ~ValueSet{0};
constexpr ValueSet only_value(std::size_t value) { return ValueSet{1} << value; }

// A feature has one of these values.
struct Condition {
  std::size_t feature = 0;
  ValueSet values = kEveryValue;
};

struct FeatureValue {
  std::string label;
  // The objects that give its keys: the feature's, then its own. None for "off".
  std::vector<Value> parts;
  std::vector<Condition> conditions;  // on earlier features
  int weight = 1;

  [[nodiscard]] bool is_off() const { return parts.empty(); }
  [[nodiscard]] const Value* steps() const;
};

struct Feature {
  std::string name;
  std::string switch_name;  // "has_NAME"
  Origin origin;
  // The share of tests in which it is on. If it has one, its first value is "off".
  std::optional<double> share;
  bool is_setting = false;  // of an extension under test
  // The seed of the data that it bears on. Empty if it acts through its own steps.
  std::string carried_by;
  std::vector<FeatureValue> values;
};

// One generated test.
struct Crossing {
  std::string label;                // "lod.017"
  std::vector<std::size_t> values;  // one for each feature
  std::uint32_t seed = 0;
  Value group;           // its member of "tests", or null
  std::string reseeded;  // a seed variable that is one higher than the case says, or empty
};

class FeatureTable {
 public:
  // Conditions may use the variables of `scope`.
  FeatureTable(const Value& features, Scope& scope);

  [[nodiscard]] const std::vector<Feature>& features() const { return features_; }
  [[nodiscard]] const FeatureValue& value_of(const Crossing& crossing, std::size_t feature) const {
    return features_[feature].values[crossing.values[feature]];
  }
  // `mention` gives the name.
  [[nodiscard]] std::size_t feature_named(const std::string& name, const Value& mention) const;
  // Those of the object's "only" and "unless".
  [[nodiscard]] std::vector<Condition> read_conditions(const Value& object, Scope& scope) const;

  // Binds $seed, and for each feature $NAME, $has_NAME and what its value defines.
  void bind(const Crossing& crossing, Scope& scope) const;
  // "texture 2d, filter linear": the features that are on.
  [[nodiscard]] std::string describe(const Crossing& crossing) const;

 private:
  [[nodiscard]] Feature read_feature(const Member& member, Scope& scope) const;
  [[nodiscard]] FeatureValue read_value(std::string label, const Value& feature, const Value& own,
                                        Scope& scope) const;

  std::vector<Feature> features_;
};

}  // namespace pixtex::cases
