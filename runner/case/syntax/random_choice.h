// The seeded choices of "any" and "one_of". All of this throws Mistake.
#pragma once

#include <cstdint>

#include "syntax/scope.h"
#include "syntax/value.h"

namespace pixtex::cases {

// Binds one value of each variable in `inner`, which `variables` has to outlive.
void bind_any(const Value& variables, std::uint64_t seed, Scope& outer, Scope& inner);

// Whether an item of "one_of" is steps with conditions, and not a step itself.
bool is_option(const Value& item);

// One of the items whose "if" holds, as often as its "weight" says. Null if there is none.
const Value* pick_one_of(const Value& items, std::uint64_t seed, Scope& scope);

}  // namespace pixtex::cases
