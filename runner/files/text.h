// Text on its way from a file, or into a message.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace pixtex::files {

struct Character {
  char32_t code = 0;
  std::size_t length = 0;  // in bytes; 0 if they are not valid UTF-8
};

// `text` is not empty.
Character first_character(std::string_view text);

// Valid UTF-8 that a terminal will not obey and XML will hold: any other byte, and each control
// character but tab and line feed, is spelled out as \xNN. Applying it again changes nothing.
std::string printable(std::string_view text);

// "1 test", "2 tests".
std::string counted(std::size_t count, std::string_view noun);
// ASCII only, whatever the locale.
std::string lower_case(std::string_view text);
// Without these characters at either end.
std::string_view trimmed(std::string_view text, std::string_view padding = " \t");
// Puts `prefix` before each line, and ends the last one.
std::string indented(std::string_view text, std::string_view prefix);

}  // namespace pixtex::files
