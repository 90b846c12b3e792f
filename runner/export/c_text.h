// Values and users' text, as C source.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "case/test.h"

namespace pixtex::exporting {

// A literal that holds exactly these bytes.
std::string c_string(std::string_view text);
// One line that can stand inside /* */, whatever the text holds.
std::string c_comment_text(std::string_view text);
// Reads back as the same value: "3", "0.1", "-0.0", "NAN".
std::string c_double(double value);
// "0.1f".
std::string c_float(float value);

struct CArray {
  std::string_view type;  // of the elements
  std::vector<std::string> elements;
};

// Keeps every bit. So halves, and floats among which is a NaN, become their patterns.
CArray c_array(cases::ElementType type, cases::Bytes bytes);

}  // namespace pixtex::exporting
