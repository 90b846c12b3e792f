#pragma once

#include <cstdint>

#include "data/data_store.h"
#include "features/table.h"
#include "syntax/budget.h"
#include "syntax/number.h"
#include "syntax/sources.h"

namespace pixtex::cases {

// What the steps of one test are read with.
struct TestBuild {
  Sources& sources;
  DataStore& store;
  const TokenOverrides& overrides;
  // Otherwise everything is checked, but no pixel data is made.
  bool makes_data = false;
  // Of a generated test. Otherwise null.
  const FeatureTable* features = nullptr;
  const Crossing* crossing = nullptr;
  std::uint64_t seed = 0;  // of the choices of "any" and "one_of"
  Budget& data;            // in bytes
};

}  // namespace pixtex::cases
