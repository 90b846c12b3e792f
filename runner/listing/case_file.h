// A test as a case file that needs no other file.
#pragma once

#include <string>

#include "case/test.h"

namespace pixtex::listing {

// It loads as the same calls and checks, and has each golden's pixels in place of its name. Throws
// CaseError for a golden that does not load, and std::runtime_error for a test that is too large
// for a case file, or that leaves an expected value to the reference.
std::string case_file(const cases::Test& test);

}  // namespace pixtex::listing
