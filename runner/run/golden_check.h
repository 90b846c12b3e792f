#pragma once

#include <span>

#include "case/suite.h"

namespace pixtex::run {

// Throws one CaseError for all the goldens of these tests that are missing or damaged.
void check_goldens(std::span<const cases::Entry> tests, int jobs);

}  // namespace pixtex::run
