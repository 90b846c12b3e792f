#pragma once

#include <functional>

#include "fuzz/script.h"

namespace pixtex::fuzz {

// Simplifies a script for as long as `still_fails` holds.
Script shrink(Script script, const std::function<bool(const Script&)>& still_fails);

}  // namespace pixtex::fuzz
