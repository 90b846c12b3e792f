// The parts of an exported program that find its entry points.
#pragma once

#include <string>
#include <string_view>

#include "case/test.h"

namespace pixtex::exporting {

struct Loader {
  std::string pointers;      // one for each entry point, which its usual name then stands for
  std::string basic_loads;   // of what every driver has
  std::string requirements;  // skips the test if it cannot run, and loads the rest
};

// `harness` is C whose calls of OpenGL 1.0 need their entry points too.
Loader write_loader(const cases::Test& test, std::string_view harness);

}  // namespace pixtex::exporting
