#include "syntax/label.h"

#include <algorithm>

#include "syntax/spelling.h"
#include "syntax/token.h"

namespace pixtex::cases {
namespace {

constexpr std::size_t kLongestLabel = 64;

bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }

std::string label_of_text(std::string_view text, const Drafts* drafts) {
  if (const std::size_t bar = text.find('|'); bar != text.npos) {
    const std::string_view rest =
        text.substr(std::min(text.find_first_not_of(' ', bar + 1), text.size()));
    return label_of_text(text.substr(0, std::min(bar, text.find(' '))), drafts) + "_" +
           label_of_text(rest, drafts);
  }
  // Most are in lower case already, and it makes no difference whether those spell a token.
  const bool is_plain = !text.starts_with("gl_") && std::ranges::none_of(text, is_capital);
  if (is_plain || token_spelled(text, drafts) == nullptr) return as_name_part(text);
  const std::string label = to_lower(text);
  return label.starts_with("gl_") ? label.substr(3) : label;
}

}  // namespace

std::string as_name_part(std::string_view text) {
  std::string part(text);
  std::replace_if(
      part.begin(), part.end(),
      [](unsigned char c) { return c <= ' ' || c == 0x7F || c == ',' || c == '/' || c == '\\'; },
      '_');
  return part;
}

std::string label_of(const Value& value) {
  if (value.is_number()) return value.describe();
  if (value.weight() > kLongestLabel) return "";
  std::string label;
  for (const Value* leaf : value.leaves()) {
    if (leaf->is_object() || (leaf->is_text() && leaf->text().size() > kLongestLabel)) return "";
    if (!label.empty()) label += '_';
    label +=
        leaf->is_text() ? label_of_text(leaf->text(), leaf->origin().drafts) : leaf->describe();
  }
  return label.size() <= kLongestLabel ? label : "";
}

bool names_label(const Value& wanted, std::string_view label) {
  return (wanted.is_text() && wanted.text() == label) ||
         to_lower(label_of(wanted)) == to_lower(label);
}

bool matches_pattern(const Value& pattern,
                     const std::function<std::string(const Member&)>& label_of_key) {
  return std::all_of(pattern.object().begin(), pattern.object().end(), [&](const Member& member) {
    const std::string label = label_of_key(member);
    const std::span<const Value> choices = member.value.items();
    return std::any_of(choices.begin(), choices.end(),
                       [&](const Value& wanted) { return names_label(wanted, label); });
  });
}

}  // namespace pixtex::cases
