// Makes one GL call of a test, with the C types of its entry point.
#pragma once

#include "case/test.h"
#include "driver/observations.h"

namespace pixtex::driver {

// Fills in all of the observation but `errors`.
Observation invoke(const cases::Call& call, void* entry_point);

// The elements of an array. A NaN keeps its sign, its payload and whether it signals.
std::vector<double> elements_of(cases::ElementType type, std::span<const std::byte> bytes);

}  // namespace pixtex::driver
