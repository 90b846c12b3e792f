#include "syntax/scope.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstring>

#include "syntax/expression.h"
#include "syntax/label.h"
#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

constexpr std::string_view kSplice = "...";

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::string_view take_word(std::string_view& text) {
  const std::string_view word = text.substr(0, word_length(text));
  text.remove_prefix(word.size());
  return word;
}

char digest_of(std::string_view name) {
  if (name.empty()) return 0;
  return static_cast<char>(static_cast<int>(name.size()) * 67 + name.front() * 29 +
                           name[name.size() / 2] * 7 + name.back());
}

std::string text_for(const Value& value, Origin origin) {
  if (value.is_text()) return value.text();
  if (value.is_number() || value.is_flag()) return value.describe();
  throw Mistake(origin, fmt::format("a variable that holds {} cannot stand within a string",
                                    value.describe()));
}

const Value& part_of(const Value& whole, std::string_view key, Origin origin) {
  if (whole.is_object()) {
    if (const Value* part = whole.find(key)) return *part;
    std::vector<std::string_view> keys;
    for (const Member& member : whole.object()) keys.emplace_back(member.key);
    throw Mistake(origin,
                  "the variable has no field " + quote(key) + suggestion_or_choices(key, keys));
  }
  std::size_t index = 0;
  const auto [stop, error] = std::from_chars(key.data(), key.data() + key.size(), index);
  if (!whole.is_list() || error != std::errc{} || stop != key.data() + key.size() ||
      index >= whole.list().size()) {
    throw Mistake(
        origin,
        fmt::format("the variable holds {}, which has no part {}{}", whole.describe(), quote(key),
                    whole.is_list() ? "; items count from 0" : "; write ${name} to end a name"));
  }
  return whole.list()[index];
}

}  // namespace

void Scope::add_name(std::string_view name, const Value& value) {
  if (name.empty() || word_length(name) != name.size()) {
    value.reject(quote(name) + " cannot name a variable; use letters, digits and _");
  }
  budget_.values.spend(1, value.origin());
  digests_ += digest_of(name);
}

void Scope::bind(std::string_view name, const Value& value, std::string_view label) {
  add_name(name, value);
  bindings_.push_back({.name = name, .value = value, .label = label});
}

void Scope::bind_members(const Value& object) {
  if (bindings_.empty()) bindings_.reserve(2 * object.object().size());
  for (const Member& member : object.object()) {
    add_name(member.key, member.value);
    bindings_.push_back({.name = member.key, .member = &member.value});
  }
}

Scope::Found Scope::find(std::string_view name) {
  const char digest = digest_of(name);
  for (Scope* scope = this; scope != nullptr; scope = scope->outer_) {
    const char* const digests = scope->digests_.data();
    for (std::size_t end = scope->digests_.size(); end > 0;) {
      const auto* const found = static_cast<const char*>(memrchr(digests, digest, end));
      if (found == nullptr) break;
      end = static_cast<std::size_t>(found - digests);
      Binding& binding = scope->bindings_[end];
      if (binding.name == name && !binding.is_expanding) return {scope, &binding};
    }
  }
  return {};
}

void Scope::reject_name(std::string_view name, Origin origin) const {
  std::vector<std::string_view> names;
  for (const Scope* scope = this; scope != nullptr; scope = scope->outer_) {
    for (const Binding& binding : scope->bindings_) names.push_back(binding.name);
  }
  const std::string shown = quote("$" + std::string(name));
  if (std::count(names.begin(), names.end(), name) > 0) {
    throw Mistake(origin, shown +
                              " is defined in terms of itself; give it a value in \"with\", "
                              "\"define\" or \"matrix\"");
  }
  const std::string mend = suggestion(name, names);
  throw Mistake(origin, "unknown variable " + shown +
                            (mend.empty() ? "; add it to \"matrix\" or \"define\"" : mend));
}

const Value& Scope::variable(std::string_view name, Origin origin) {
  const auto [scope, binding] = find(name);
  if (binding == nullptr) reject_name(name, origin);
  if (binding->is_expanded) return binding->value;
  const Value& written = binding->member != nullptr ? *binding->member : binding->value;
  if (written.is_final()) return written;
  binding->is_expanding = true;
  try {
    binding->value = scope->expand(written);
  } catch (const Mistake&) {
    binding->is_expanding = false;
    throw;
  }
  binding->is_expanding = false;
  binding->is_expanded = true;
  return binding->value;
}

std::string Scope::label_of_variable(std::string_view name, Origin origin) {
  const Binding* const binding = find(name).binding;
  if (binding != nullptr && !binding->label.empty()) return std::string(binding->label);
  return label_of(variable(name, origin));
}

const Value& Scope::take_reference(std::string_view& text, Origin origin) {
  const Budget::Level level(budget_.depth, origin);
  text.remove_prefix(1);
  const bool is_braced = take_prefix(text, "{");
  const std::string_view name = take_word(text);
  if (name.empty()) throw Mistake(origin, "a name must follow $; for a dollar sign write $$");
  const Value* value = &variable(name, origin);
  while (text.size() > 1 && text[0] == '.' && (is_word_character(text[1]) || text[1] == '$')) {
    text.remove_prefix(1);
    const std::string key = text[0] == '$' ? text_for(take_reference(text, origin), origin)
                                           : std::string(take_word(text));
    if (key == "length" && value->is_list()) {
      length_ = {origin, static_cast<double>(value->list().size())};
      value = &length_;
    } else {
      value = &part_of(*value, key, origin);
    }
  }
  if (is_braced && !take_prefix(text, "}")) throw Mistake(origin, "${ is not closed; add the }");
  return *value;
}

Value Scope::expand_text(std::string_view text, Origin origin) {
  const bool is_formula = take_prefix(text, "=");
  const std::size_t length = text.size();
  std::string expanded;
  while (!text.empty()) {
    if (text[0] != '$') {
      const std::string_view plain = text.substr(0, text.find('$'));
      expanded += plain;
      text.remove_prefix(plain.size());
    } else if (take_prefix(text, "$$")) {
      expanded += '$';
    } else {
      const bool is_first = text.size() == length;
      const Value& value = take_reference(text, origin);
      if (is_first && text.empty() && !is_formula) return value;
      expanded += text_for(value, origin);
    }
    if (expanded.size() > kMaxTextLength) {
      throw Mistake(origin,
                    fmt::format("this string expands to more than the limit of {} characters",
                                kMaxTextLength));
    }
  }
  budget_.values.spend(length + expanded.size(), origin);
  if (is_formula) return {origin, Expression(expanded, origin).evaluate()};
  return {origin, std::move(expanded), true};
}

Value Scope::expand_list(const Value& list) {
  Value::List items;
  items.reserve(list.list().size());
  for (const Value& item : list.list()) {
    if (!is_splice(item)) {
      items.push_back(expand(item));
      continue;
    }
    const Value spliced =
        expand_text(std::string_view(item.text()).substr(kSplice.size()), item.origin());
    if (items.size() + spliced.items().size() > kMaxValuesInList) {
      throw FatalMistake(
          item.origin(),
          fmt::format("this expands to more than the limit of {} values", kMaxValuesInList));
    }
    items.insert(items.end(), spliced.items().begin(), spliced.items().end());
  }
  budget_.values.spend(items.size(), list.origin());
  return {list.origin(), std::move(items)};
}

Value Scope::expand_object(const Value& object) {
  const bool has_steps = holds_steps(object);
  Value::Object members;
  members.reserve(object.object().size());
  budget_.values.spend(object.object().size(), object.origin());
  for (const Member& member : object.object()) {
    const std::string_view key = member.key;
    const bool is_left =
        key == "comment" || (has_steps && (key == "steps" || key == "else" || key == "one_of"));
    members.push_back({member.key, is_left ? member.value : expand(member.value)});
  }
  return {object.origin(), std::move(members)};
}

Value Scope::expand(const Value& value) {
  if (value.is_final()) return value;
  if (value.is_text()) return expand_text(value.text(), value.origin());
  const Budget::Level level(budget_.depth, value.origin());
  return value.is_list() ? expand_list(value) : expand_object(value);
}

std::string Scope::expand_prose(const Value& value) {
  std::string prose;
  for (std::string_view text = value.text(); !text.empty();) {
    std::string_view after = text.substr(text.starts_with("${") ? 2 : 1);
    const std::string_view name = text[0] == '$' ? take_word(after) : "";
    if (name.empty() || prose.size() >= kMaxTextLength || find(name).binding == nullptr) {
      prose += text[0];
      text.remove_prefix(1);
      continue;
    }
    const Value& part = take_reference(text, value.origin());
    const bool has_text = !part.is_null() && !part.is_list() && !part.is_object();
    prose += has_text ? text_for(part, value.origin()) : label_of_variable(name, value.origin());
  }
  return prose;
}

bool holds_steps(const Value& step) {
  return step.is_object() && std::ranges::any_of(step.object(), [&](const Member& member) {
           const std::string_view key = member.key;
           return key == "each" || key == "if" || (key == "any" && step.find("steps") != nullptr) ||
                  (key == "one_of" && member.value.is_list());
         });
}

bool is_splice(const Value& value) {
  return !value.is_final() && value.is_text() && value.text().starts_with("...$");
}

}  // namespace pixtex::cases
