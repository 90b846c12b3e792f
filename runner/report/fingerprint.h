#pragma once

#include <span>

#include "case/suite.h"
#include "judge/result.h"

namespace pixtex::report {

judge::Selection describe_selection(std::span<const cases::Entry> entries);

}  // namespace pixtex::report
