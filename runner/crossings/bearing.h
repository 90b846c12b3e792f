// On which of a generated test's pixels each of its features has a bearing.
#pragma once

#include <cstdint>
#include <vector>

#include "case/suite.h"

namespace pixtex::crossings {

// A bit for each pixel that the test checks, and each element of the pixel data that it reads.
using PixelSet = std::vector<std::uint64_t>;

// For each feature, the pixels at which the judge would fail a vendor's driver that ignored the
// feature's calls or, if data carries the feature, was given other data. Empty where it is off.
std::vector<PixelSet> measure_bearing(const cases::Entry& entry);

}  // namespace pixtex::crossings
