#pragma once

#include "syntax/label.h"
#include "syntax/number.h"
#include "syntax/scope.h"

namespace pixtex::cases {

// Of the value of an "if": a number, null, or a pattern of labels. Throws Mistake.
inline bool holds(const Value& written, Scope& scope) {
  const Value condition = scope.expand(written);
  scope.spend(condition);
  const auto label_of_key = [&](const Member& key) {
    return scope.label_of_variable(key.key, key.value.origin());
  };
  return condition.is_object() ? matches_pattern(condition, label_of_key)
                               : !condition.is_null() && read_real(condition) != 0;
}

}  // namespace pixtex::cases
