// Whether a test requires what it uses, and tests what it requires.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "case/test.h"

namespace pixtex::authoring {

struct Uncovered {
  cases::Location location;
  std::string_view name;      // of a call or a token
  std::string_view provider;  // an extension or a version that has it
};

// What neither OpenGL 1.2 nor the test's requirements have. A call that is to fail may name any
// token.
std::vector<Uncovered> find_uncovered(const cases::Test& test);

// SGI's extensions among the requirements, as against those that only set the scene.
std::vector<std::string> extensions_under_test(const cases::Heading& heading);

// Whether a driver that ignored the extension's calls would fail the test, as vendors are judged.
// The test has no golden left, and passes on the reference.
bool depends_on(const cases::Test& test, std::string_view extension);

}  // namespace pixtex::authoring
