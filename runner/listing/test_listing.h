// A test for people: its calls and checks, with includes, loops and variables played out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "case/test.h"

namespace pixtex::listing {

// Its name, description, clauses, requirements, framebuffer and tolerance.
std::string heading_listing(const cases::Test& test);

struct ListingOptions {
  std::size_t most_values = 16;  // of each array
  // If there are more steps than this, only those that lead up to `marked_step` are listed.
  std::size_t most_steps = SIZE_MAX;
  std::size_t marked_step = SIZE_MAX;  // an index into Test::steps
};

// A line for each step, after its line number. A comment says where the next ones were written.
std::string steps_listing(const cases::Test& test, const ListingOptions& options = {});

}  // namespace pixtex::listing
