// Finds the tests that catch each fault.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "case/suite.h"
#include "faults/fault.h"

namespace pixtex::mutation {

// The reference with one fault, and what the tests made of it.
struct Mutant {
  const faults::Fault* fault = nullptr;
  std::vector<const cases::Entry*> failed;  // the first tests that it fails
  // If it fails none: a test that it passes only under other readings than the tests before.
  const cases::Entry* mixes_readings = nullptr;

  [[nodiscard]] bool survives() const { return failed.empty() && mixes_readings == nullptr; }
  // Unless it survives.
  [[nodiscard]] const cases::Entry& killer() const {
    return failed.empty() ? *mixes_readings : *failed.front();
  }
};

// Each fault is judged as a vendor's driver would be, until it has failed `wanted` tests. Large
// tests are only for those that fail no other. The result does not depend on `jobs`. Throws
// std::runtime_error if the reference itself fails such a test.
std::vector<Mutant> test_mutants(std::span<const faults::Fault* const> faults,
                                 const std::vector<cases::Entry>& tests, std::size_t wanted,
                                 int jobs);

}  // namespace pixtex::mutation
