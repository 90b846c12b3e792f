// What the terminal shows at the end of a run. Its length does not grow with the failures.
#pragma once

#include <string>

#include "judge/result.h"
#include "judge/summary.h"
#include "report/terminal.h"
#include "triage/causes.h"

namespace pixtex::report {

std::string closing_text(const judge::Run& run, const judge::Records& records,
                         const judge::Summary& summary, const triage::Findings& findings,
                         const Terminal& terminal);

}  // namespace pixtex::report
