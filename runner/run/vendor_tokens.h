// --token: the driver speaks in the vendor's values, and the judge in the registry's.
#pragma once

#include "case/test.h"
#include "driver/observations.h"
#include "syntax/number.h"

namespace pixtex::run {

// For a test that no case file makes: each token that a step names takes the vendor's value.
cases::Test with_vendor_tokens(cases::Test test, const cases::TokenOverrides& tokens);

// `played` and `judged` are one test, built with and without the vendor's values. Wherever they
// expect different values, the two are swapped in what was observed: so the vendor's value passes,
// and the registry's does not.
void translate_tokens(const cases::Test& played, const cases::Test& judged,
                      const cases::TokenOverrides& tokens, driver::Observations& observed);

}  // namespace pixtex::run
