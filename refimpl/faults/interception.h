// Puts a fault between a program and the bundled entry points.
#pragma once

#include <string_view>

#include "faults/fault.h"

namespace pixtex::faults {

// While it lives, the overrides that this thread calls have its fault. It goes with one context.
class ActiveFault {
 public:
  explicit ActiveFault(Fault fault);
  ActiveFault(const ActiveFault&) = delete;
  ActiveFault& operator=(const ActiveFault&) = delete;
  ~ActiveFault();

 private:
  Fault fault_;
};

// What takes the place of an entry point, under any of its names. Null if the fault leaves it
// alone.
void* find_override(const Fault& fault, std::string_view name);

}  // namespace pixtex::faults
