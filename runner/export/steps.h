// A test's calls and checks as C statements.
#pragma once

#include <string>

#include "case/test.h"
#include "export/token_names.h"

namespace pixtex::exporting {

// Long arrays are declared before the statements and defined at the end of the file, so that a
// reader meets the calls first.
struct Steps {
  std::string declarations;
  std::string statements;
  std::string data;
};

Steps write_steps(const cases::Test& test, bool exact, TokenNames& names);

}  // namespace pixtex::exporting
