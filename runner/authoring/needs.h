// What a test's calls need of a driver beyond OpenGL 1.2.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

#include "case/test.h"

namespace pixtex::authoring {

struct Need {
  std::size_t step;                         // an index into Test::steps
  std::string_view subject;                 // a command, a token, or words for anything else
  std::vector<std::string_view> providers;  // the versions and extensions, of which one will do
  // A driver that lacks it passes the step all the same, as by raising the expected error.
  bool is_optional = false;

  [[nodiscard]] bool is_provided_by(std::string_view feature) const {
    return std::find(providers.begin(), providers.end(), feature) != providers.end();
  }
};

// It goes by values, so it does not matter how the case came by them.
std::vector<Need> needs_of(const cases::Test& test);

}  // namespace pixtex::authoring
