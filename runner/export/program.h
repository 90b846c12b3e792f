// `pixtex export`: one test as a C program that needs only OSMesa.
#pragma once

#include <string>

#include "case/test.h"

namespace pixtex::exporting {

// It allows what a vendor is allowed or, if `exact`, only the expected values. Throws CaseError for
// a golden that is missing or damaged.
std::string c_program(const cases::Test& test, bool exact);

}  // namespace pixtex::exporting
