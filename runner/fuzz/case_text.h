#pragma once

#include <string>
#include <string_view>

#include "fuzz/script.h"

namespace pixtex::fuzz {

// The script as a case file that needs no golden: it states all that the reference gives.
// `description` needs no escaping.
std::string case_text(const Script& script, std::string_view description);

}  // namespace pixtex::fuzz
