// Makes one GL call of a test, with the C types of its entry point.
#pragma once

#include <map>
#include <string>

#include "case/test.h"
#include "driver/observations.h"

namespace pixtex::driver {

// The blocks of memory that a test's calls name. Each keeps its address for the whole test.
using ClientMemory = std::map<std::string, cases::Bytes>;
ClientMemory client_memory_of(const cases::Test& test);

// Fills in all of the observation but `errors`.
Observation invoke(const cases::Call& call, void* entry_point, ClientMemory& memory);

}  // namespace pixtex::driver
