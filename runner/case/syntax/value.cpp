#include "syntax/value.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>

#include "syntax/limits.h"
#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

const Value& child_value(const Value& item) { return item; }
const Value& child_value(const Member& member) { return member.value; }

void collect_leaves(const Value& value, std::vector<const Value*>& leaves) {
  if (!value.is_list()) return leaves.push_back(&value);
  for (const Value& item : value.list()) collect_leaves(item, leaves);
}

}  // namespace

Value::Value(Origin origin, std::string text, bool is_final)
    : origin_(origin),
      is_final_(is_final || (text.find('$') == std::string::npos && !text.starts_with('='))) {
  content_.emplace<Pointer<std::string>>(
      std::make_shared<const Shared<std::string>>(Shared<std::string>{std::move(text)}));
}

Value::Value(Origin origin, List items) : origin_(origin) { adopt(std::move(items)); }
Value::Value(Origin origin, Object members) : origin_(origin) { adopt(std::move(members)); }

// Variables can build values that no file could hold, so the limits are kept here.
template <typename Content>
void Value::adopt(Content children) {
  Shared<Content> shared{std::move(children)};
  for (const auto& child : shared.content) {
    const Value& value = child_value(child);
    shared.weight += value.weight();
    shared.depth = std::max(shared.depth, value.depth() + 1);
    is_final_ = is_final_ && value.is_final_;
  }
  if (shared.weight > kMaxValuesInList) {
    throw FatalMistake(
        origin_, fmt::format("this expands to more than the limit of {} values", kMaxValuesInList));
  }
  if (shared.depth > kMaxDepth) {
    throw FatalMistake(origin_, fmt::format("nested deeper than the limit of {}", kMaxDepth));
  }
  content_ = std::make_shared<const Shared<Content>>(std::move(shared));
}

std::size_t Value::depth() const {
  if (is_list()) return std::get<Pointer<List>>(content_)->depth;
  return is_object() ? std::get<Pointer<Object>>(content_)->depth : 0;
}

double Value::number() const {
  if (is_flag()) return std::get<bool>(content_) ? 1 : 0;
  if (!is_number()) reject_for("a number");
  return std::get<double>(content_);
}

std::span<const Value> Value::items() const {
  return is_list() ? std::span(list()) : std::span(this, 1);
}

std::vector<const Value*> Value::leaves() const {
  std::vector<const Value*> leaves;
  leaves.reserve(weight());
  collect_leaves(*this, leaves);
  return leaves;
}

const Value& Value::at(std::string_view key) const {
  const Value* const value = find(key);
  if (value == nullptr) reject(fmt::format("the key \"{}\" is missing; add it", key));
  return *value;
}

void Value::allow_keys(std::span<const std::string_view> keys) const {
  for (const auto& [key, value] : object()) {
    if (std::ranges::any_of(keys, std::bind_front(is_same_word, std::string_view(key)))) continue;
    value.reject("unknown key " + quote(key) +
                 suggestion_or_choices(key, {keys.begin(), keys.end()}));
  }
}

std::string Value::describe() const {
  if (is_null()) return "null";
  if (is_flag()) return number() != 0 ? "true" : "false";
  if (is_number()) {
    // The same digits, sooner.
    const bool is_whole = std::abs(number()) < 1e15 && (number() != 0 || !std::signbit(number())) &&
                          number() == static_cast<double>(static_cast<std::int64_t>(number()));
    return is_whole ? std::to_string(static_cast<std::int64_t>(number()))
                    : fmt::to_string(number());
  }
  if (is_text()) return quote(text());
  return is_list() ? fmt::format("a list of {}", list().size()) : "an object";
}

void Value::reject_for(std::string_view wanted) const {
  reject(fmt::format("expected {}, not {}", wanted, describe()));
}

}  // namespace pixtex::cases
