// What a test does, as short phrases that any two tests can be compared by. Each completes
// "only with ...".
#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "case/test.h"
#include "variants/altered_pipeline.h"

namespace pixtex::triage {

using Facts = std::set<std::string>;

struct TestFacts {
  // Its framebuffer, commands, tokens and values, wherever in the test they stand.
  Facts calls;
  // The state that took effect in each draw or read, as the reference resolves it.
  std::vector<Facts> draws;
};

// Of the first `steps` steps.
TestFacts facts_of(const cases::Test& test, std::size_t steps = SIZE_MAX);

// call_facts.cpp
Facts call_facts(const cases::Test& test, std::size_t steps);
// "glPixelTransfer(GL_RED_SCALE)": what the call sets or asks, whatever its form and its value.
std::string subject_of(const cases::Call& call);

// draw_facts.cpp
Facts draw_facts(const variants::Job& job);

}  // namespace pixtex::triage
