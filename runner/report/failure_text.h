// Says why a test failed, for the terminal and for junit.xml.
#pragma once

#include <string>
#include <string_view>

#include "judge/result.h"

namespace pixtex::report {

// The first thing to know of a test that did not simply pass, on one line.
std::string headline(const judge::Record& record);

// Lines that give the case, what went wrong, the clauses in words, the likely fault, the end of the
// driver's stderr, and the command that reproduces it.
std::string failure_text(const judge::Record& record, const spec::Clauses& clauses);

// Of a feature that --require names.
std::string unmet_text(std::string_view feature);

}  // namespace pixtex::report
