// Letter case and near misses, in ASCII whatever the locale.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pixtex::cases {

std::string to_upper(std::string_view text);
std::string to_lower(std::string_view text);
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
// Whether `c` may stand in a variable's or a function's name.
constexpr bool is_word_character(char c) {
  return (c >= 'a' && c <= 'z') || c == '_' || (c >= 'A' && c <= 'Z') || is_digit(c);
}
// As ==, but most words differ in their first letter, and that takes no call.
constexpr bool is_same_word(std::string_view a, std::string_view b) {
  return a.size() == b.size() &&
         (a.empty() || (a.front() == b.front() && a.back() == b.back() && a == b));
}
// How many such characters the text starts with.
constexpr std::size_t word_length(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size() && is_word_character(text[length])) ++length;
  return length;
}

// For a message: in double quotes, on one line, and cut short if it is long.
std::string quote(std::string_view text);

// `; did you mean "GL_LINEAR"?`, or nothing if no name is near enough.
std::string suggestion(std::string_view written, const std::vector<std::string_view>& names);
// The same, or else all the names: "; use x, y or z".
std::string suggestion_or_choices(std::string_view written,
                                  const std::vector<std::string_view>& names);

}  // namespace pixtex::cases
