// Variables, and their substitution into values. All of this throws Mistake.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/budget.h"
#include "syntax/value.h"

namespace pixtex::cases {

class Scope {
 public:
  explicit Scope(FileBudget& budget) : budget_(budget) {}
  // Sees the variables of `outer` too.
  explicit Scope(Scope* outer) : budget_(outer->budget_), outer_(outer) {}

  // The value is expanded when it is first used, so it may use names that are bound later. Its own
  // name there means what that meant before. The strings have to outlive the scope.
  void bind(std::string_view name, const Value& value, std::string_view label = {});
  // The object has to outlive the scope.
  void bind_members(const Value& object);

  // Leaves alone the steps within another step, which are expanded as they are played.
  Value expand(const Value& value);
  // For text that people read, where a $ that starts no known variable is just a $.
  std::string expand_prose(const Value& value);
  // What stands for the variable in a test's name and in a pattern.
  std::string label_of_variable(std::string_view name, Origin origin);
  // Counts the work of going through a value, so many times, against the file's budget.
  void spend(const Value& value, std::size_t times = 1) {
    budget_.values.spend(value.weight() * times, value.origin());
  }

 private:
  struct Binding {
    std::string_view name;
    const Value* member = nullptr;  // of an object; most are never used, so they are not copied
    Value value;                    // otherwise, or once it is expanded
    std::string_view label;
    bool is_expanded = false;
    bool is_expanding = false;
  };

  struct Found {
    Scope* scope = nullptr;
    Binding* binding = nullptr;
  };

  Found find(std::string_view name);
  [[noreturn]] void reject_name(std::string_view name, Origin origin) const;
  void add_name(std::string_view name, const Value& value);
  const Value& variable(std::string_view name, Origin origin);
  // Consumes the reference, from its $, at the start of `text`. The result is good until the next.
  const Value& take_reference(std::string_view& text, Origin origin);
  Value expand_text(std::string_view text, Origin origin);
  Value expand_list(const Value& list);
  Value expand_object(const Value& object);

  FileBudget& budget_;
  Scope* outer_ = nullptr;
  std::vector<Binding> bindings_;
  std::string digests_;  // a byte for the name of each, as a walk looks up millions
  Value length_;         // of the list that the latest reference measured
};

// Whether it is an "each", an "if", an "any" or a "one_of".
bool holds_steps(const Value& step);

// Whether it is "...$name", which stands for the items of a list.
bool is_splice(const Value& value);

}  // namespace pixtex::cases
