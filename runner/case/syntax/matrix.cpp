#include "syntax/matrix.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "syntax/label.h"
#include "syntax/number.h"
#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

std::vector<Matrix::Choice> choices_of(const Value& values) {
  std::vector<Matrix::Choice> choices;
  if (values.is_object()) {
    for (const auto& [label, value] : values.object())
      choices.push_back({as_name_part(label), value});
  } else {
    for (const Value& value : values.list()) choices.push_back({label_of(value), value});
  }
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (choices[i].label.empty()) choices[i].label = std::to_string(i);
  }
  return choices;
}

// The values of labels are left for later, as they may use the other keys.
Value axis_values(const Value& written, Scope& scope) {
  return written.is_object() ? written : scope.expand(written);
}

void check_labels(const Matrix::Axis& axis, const Value& values) {
  if (axis.choices.empty()) {
    values.reject(fmt::format("the matrix key {} has no values, so there is no test; add one",
                              quote(axis.name)));
  }
  std::set<std::string_view> labels;
  for (const Matrix::Choice& choice : axis.choices) {
    if (labels.insert(choice.label).second) continue;
    choice.value.reject(
        fmt::format("two values of {} are both named {}; remove one, or label them in an object",
                    quote(axis.name), quote(choice.label)));
  }
}

void check_label_exists(const Matrix::Axis& axis, const Value& wanted) {
  std::vector<std::string_view> labels;
  for (const Matrix::Choice& choice : axis.choices) {
    if (names_label(wanted, choice.label)) return;
    labels.emplace_back(choice.label);
  }
  wanted.reject(fmt::format("the matrix key {} has no value {}{}", quote(axis.name),
                            wanted.describe(), suggestion_or_choices(label_of(wanted), labels)));
}

}  // namespace

void Matrix::add_axis(const Member& member, const Value& choices, std::size_t limit) {
  if (!choices.is_list() && !choices.is_object())
    choices.reject_for("a list of values, or an object that labels them");
  const std::size_t count = choices.is_list() ? choices.list().size() : choices.object().size();
  if (count > limit || size_ * count > limit) {
    throw FatalMistake(
        member.value.origin(),
        fmt::format("the matrix or loop has more than the limit of {} combinations; split it",
                    limit));
  }
  size_ *= count;
  runs_.push_back(size_);
  axes_.push_back({member.key, choices_of(choices)});
}

Matrix Matrix::of_tests(const Value& matrix, Scope& scope) {
  Matrix result;
  for (const Member& member : matrix.object()) {
    result.add_axis(member, axis_values(member.value, scope), kMaxTestsInFile);
    check_labels(result.axes_.back(), member.value);
  }
  return result;
}

Matrix Matrix::of_loop(const Value& each, Scope& scope) {
  Matrix result;
  for (const Member& member : each.object()) {
    Value values = axis_values(member.value, scope);
    if (!values.is_list() && !values.is_object()) {
      Value::List counter(read_integer(values, 0, kMaxStepsInTest, "the loop's count"));
      for (std::size_t i = 0; i < counter.size(); ++i)
        counter[i] = {values.origin(), static_cast<double>(i)};
      values = {values.origin(), std::move(counter)};
    }
    scope.spend(values);
    result.add_axis(member, values, kMaxStepsInTest);
  }
  return result;
}

const Matrix::Choice& Matrix::choice(std::size_t combination, std::size_t axis) const {
  const std::vector<Choice>& choices = axes_[axis].choices;
  return choices[combination / (size_ / runs_[axis]) % choices.size()];
}

std::size_t Matrix::axis_named(std::string_view name, const Value& mention) const {
  std::vector<std::string_view> names;
  for (const Axis& axis : axes_) {
    if (axis.name == name) return names.size();
    names.emplace_back(axis.name);
  }
  mention.reject("the matrix has no key " + quote(name) + suggestion_or_choices(name, names));
}

void Matrix::leave_unnamed(const Value& labels) {
  for (const auto& [name, label] : labels.object()) {
    Axis& axis = axes_[axis_named(name, label)];
    check_label_exists(axis, label);
    for (Choice& choice : axis.choices) choice.is_named = !names_label(label, choice.label);
  }
}

std::string Matrix::describe(std::size_t combination) const {
  std::string text;
  for (std::size_t axis = 0; axis < axes_.size(); ++axis)
    text += (axis == 0 ? "" : ", ") + axes_[axis].name + " = " + choice(combination, axis).label;
  return text;
}

void Matrix::bind(std::size_t combination, Scope& scope) const {
  for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
    const Choice& chosen = choice(combination, axis);
    scope.bind(axes_[axis].name, chosen.value, chosen.label);
  }
}

std::vector<std::size_t> Matrix::all_but(const Value& patterns) const {
  for (const Value& pattern : patterns.items()) {
    for (const auto& [name, labels] : pattern.object()) {
      const Axis& axis = axes_[axis_named(name, labels)];
      for (const Value& label : labels.items()) check_label_exists(axis, label);
    }
  }
  std::vector<std::size_t> kept;
  for (std::size_t combination = 0; combination < size_; ++combination) {
    const auto excludes = [&](const Value& pattern) {
      return matches_pattern(pattern, [&](const Member& key) {
        return choice(combination, axis_named(key.key, key.value)).label;
      });
    };
    if (std::none_of(patterns.items().begin(), patterns.items().end(), excludes))
      kept.push_back(combination);
  }
  if (kept.empty()) patterns.reject("\"exclude\" leaves no test; narrow its patterns");
  return kept;
}

}  // namespace pixtex::cases
