// Letter case and near misses, in ASCII whatever the locale.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pixtex::cases {

std::string to_upper(std::string_view text);
std::string to_lower(std::string_view text);
// Whether `c` may stand in a variable's or a function's name.
bool is_word_character(char c);
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

// For a message: in double quotes, on one line, and cut short if it is long.
std::string quote(std::string_view text);

// `; did you mean "GL_LINEAR"?`, or nothing if no name is near enough.
std::string suggestion(std::string_view written, const std::vector<std::string_view>& names);
// The same, or else all the names: "; use x, y or z".
std::string suggestion_or_choices(std::string_view written,
                                  const std::vector<std::string_view>& names);

}  // namespace pixtex::cases
