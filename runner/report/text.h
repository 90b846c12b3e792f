// Text on its way into a report.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "report/result.h"
#include "spec/clauses.h"

namespace pixtex::report {

// Valid UTF-8 that a terminal will not obey and XML will hold: any other byte, and each control
// character but tab and line feed, is spelled out as \xNN. Applying it again changes nothing.
std::string printable(std::string_view text);

// Applies printable() to every string, so that no writer has to. A long log loses its middle.
void make_printable(Result& result);
void make_printable(Run& run);
void make_printable(spec::Clauses& clauses);

// "1 test", "2 tests".
std::string counted(std::size_t count, std::string_view noun);
// ASCII only, whatever the locale.
std::string lower_case(std::string_view text);
// Puts `prefix` before each line, and ends the last one.
std::string indented(std::string_view text, std::string_view prefix);

}  // namespace pixtex::report
