// A test's name in a CSV file.
#pragma once

#include <string>
#include <string_view>

namespace pixtex::report {

// A name that would be taken for a formula or a comment gets an apostrophe before it, and one that
// holds a quote or a semicolon is put in quotes.
std::string csv_field(std::string_view name);
// Undoes that, and the padding and quotes that a person or a spreadsheet adds.
std::string name_in_field(std::string_view field);

}  // namespace pixtex::report
