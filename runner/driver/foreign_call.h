// Calls an entry point whose signature is known only at run time.
#pragma once

#include <span>

#include "api/registry.h"

namespace pixtex::driver {

// An argument or a result, on its way to or from its C type.
struct Slot {
  double number = 0;
  const void* pointer = nullptr;
};

// There is one argument for each of the command's parameters.
Slot call_foreign(const api::Command& command, void* entry_point, std::span<const Slot> arguments);

}  // namespace pixtex::driver
