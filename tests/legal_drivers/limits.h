// Holds calls to what a driver advertises.
#pragma once

#include "legal_drivers/legal_driver.h"

namespace pixtex::legal {

// Whether the driver has one of these versions and extensions, given as words.
bool has_any(const Driver& driver, std::string_view features);

// Turns a call that asks for too much into one that the reference refuses with the right error. So
// proxies, display lists and the order of errors need no code here.
void narrow_request(const Driver& driver, Call& call);

// Replaces the reference's answer to a query of a limit.
void narrow_answer(const Limits& limits, Call& call);

}  // namespace pixtex::legal
