// Makes text safe on its way into a report.
#pragma once

#include "judge/result.h"

namespace pixtex::report {

// Applies files::printable() to every string, so that no writer has to. A long log loses its
// middle.
void make_printable(judge::Result& result);
void make_printable(judge::Run& run);

}  // namespace pixtex::report
