// How a file adds its faults to the list. FOLDER/NAME.cpp, in core/ or an extension's folder,
// defines add_FOLDER_NAME(Catalog&).
#pragma once

#include "faults/fault.h"

namespace pixtex::faults {

struct Catalog {
  std::vector<Fault> faults;
  std::string_view folder;  // of the faults that are added next

  // Of two faults that explain a failure, the diagnosis prefers the one with more conditions.
  void pixels(std::string_view name, std::string_view behaviour,
              std::initializer_list<Condition> conditions, variants::Alteration alter);
  void state(std::string_view name, std::string_view behaviour,
             std::initializer_list<Trigger> triggers, Interception intercept);
};

}  // namespace pixtex::faults
