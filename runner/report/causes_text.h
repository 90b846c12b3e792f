// A run's causes, for the terminal.
#pragma once

#include <string>

#include "report/terminal.h"
#include "triage/causes.h"

namespace pixtex::report {

// The largest with their reduced examples, the next on a line or two each. Empty if there are none.
std::string causes_text(const triage::Findings& findings, const Terminal& terminal);

}  // namespace pixtex::report
