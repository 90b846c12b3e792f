// A test's calls and checks as C statements.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "case/test.h"

namespace pixtex::exporting {

// Long arrays are declared before the statements and defined at the end of the file, so that a
// reader meets the calls first.
struct Steps {
  std::string declarations;
  std::string statements;
  std::string data;
  std::map<std::string_view, std::uint32_t> tokens;  // those that the program names

  std::string name(std::uint32_t value, std::string_view group);
};

Steps write_steps(const cases::Test& test, bool exact);

}  // namespace pixtex::exporting
