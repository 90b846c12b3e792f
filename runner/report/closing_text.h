// What the terminal shows at the end of a run. Its length does not grow with the failures.
#pragma once

#include <string>

#include "report/record.h"
#include "report/summary.h"
#include "report/terminal.h"

namespace pixtex::report {

std::string closing_text(const Plan& plan, const Records& records, const Summary& summary,
                         const Terminal& terminal);

}  // namespace pixtex::report
