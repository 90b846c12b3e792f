// The words that values contribute to the names of tests and of goldens.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "syntax/value.h"

namespace pixtex::cases {

// With _ for each space, comma, slash and control character.
std::string as_name_part(std::string_view text);

// "linear" for "GL_LINEAR", and "1_0" for [1, 0]. Empty for an object, or for a long value.
std::string label_of(const Value& value);

// Whether a label in a pattern names `label`.
bool names_label(const Value& wanted, std::string_view label);

// Whether each key of an object has one of the labels that the object gives for it.
bool matches_pattern(const Value& pattern,
                     const std::function<std::string(const Member&)>& label_of_key);

}  // namespace pixtex::cases
