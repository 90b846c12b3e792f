// Whether a test requires what it needs and no more, and tests what it requires.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "authoring/needs.h"
#include "case/test.h"

namespace pixtex::authoring {

// What the test's requirements do not supply.
std::vector<Need> find_uncovered(const cases::Test& test, std::span<const Need> needs);
std::string_view best_to_require(const Need& need);

// The requirements without which a driver could run the test just the same, and whose clauses it
// does not cover.
std::vector<std::string> find_unneeded(const cases::Test& test, std::span<const Need> needs);

// A requirement that only a vendor's driver can meet, such as a draft.
std::optional<std::string> lacking_in_reference(const cases::Heading& heading);
// Whether a driver that runs the test is sure to have it.
bool is_required(const cases::Test& test, std::string_view feature);

// One of SGI's extensions, as against those that only set the scene.
bool is_under_test(std::string_view extension);

// Whether a driver that ignored the extension's calls would fail the test, as vendors are judged.
// The test has no golden left, and passes on the reference.
bool depends_on(const cases::Test& test, std::span<const Need> needs, std::string_view extension);

}  // namespace pixtex::authoring
