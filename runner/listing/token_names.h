// A test keeps only values. This finds the tokens that they stand for.
#pragma once

#include <cstddef>
#include <vector>

#include "case/test.h"

namespace pixtex::listing {

// Whether the argument, or each of its elements, is a token whatever its C type.
bool holds_token(const cases::Call& call, std::size_t argument);

// As the case spelled it, or else as a person would. Several for a bitfield, and none for a plain
// number. `value` is the argument, or one of its elements.
std::vector<const api::Token*> tokens_of(const cases::Call& call, std::size_t argument,
                                         double value);

// The token that the case names for a value that the call returns, if it names one.
const api::Token* returned_token(const cases::Call& call, double value);

}  // namespace pixtex::listing
