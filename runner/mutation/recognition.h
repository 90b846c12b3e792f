// Measures the diagnosis: does it name a fault, given the tests that the fault fails?
#pragma once

#include <span>
#include <string>
#include <vector>

#include "mutation/mutants.h"

namespace pixtex::mutation {

// For each mutant, the fault that a report of its failed tests puts first; empty if it names none.
// The driver has the fault, and filters with less precision than the reference, as it legally may.
std::vector<std::string> first_suspects(std::span<const Mutant> mutants, int jobs);

}  // namespace pixtex::mutation
