// Questions about the calls of a typed test.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "case/test.h"
#include "footprint/scalar_call.h"

namespace pixtex::triage {

// Null for an image check.
inline const cases::Call* call_in(const cases::Step& step) {
  return std::get_if<cases::Call>(&step.action);
}
inline cases::Call* call_in(cases::Step& step) { return std::get_if<cases::Call>(&step.action); }

// Whether the step is a call whose core name starts with one of these.
bool calls(const cases::Step& step, std::initializer_list<std::string_view> prefixes);
// Whether it is a call of this very core name.
bool is_call_of(const cases::Step& step, std::string_view name);
// Whether the test says that the call raises an error.
bool must_fail(const cases::Call& call);
// Whether a call of the test is a command of this extension, or has one of its tokens.
bool names_feature(const cases::Test& test, std::string_view extension);
// About the pixels that one play handles: those of the framebuffer and of the calls' data.
std::size_t work_of(const cases::Test& test);
// For people: a line for each call, and for each change of context.
std::vector<std::string> call_lines(const cases::Test& test);

cases::ScalarCall scalars_of(const cases::Call& call);
// The scalar for the parameter with this name in gl.xml. Null if there is none.
double* argument(cases::Call& call, std::string_view name);

}  // namespace pixtex::triage
