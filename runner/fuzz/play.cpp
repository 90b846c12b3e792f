#include "fuzz/play.h"

#include <stdexcept>

#include "driver/bundled.h"
#include "driver/executor.h"
#include "reference/pipeline.h"

namespace pixtex::fuzz {

driver::Observations play(const Script& script, const cases::Test& test,
                          const Candidate& candidate) {
  driver::BundledDriver driver({.make_pipeline = [&] { return candidate.make_pipeline(script); },
                                .readings = script.readings});
  return driver::execute(driver, test, {.skips_beyond_limits = false});
}

driver::Observations play_reference(const Script& script, const cases::Test& test) {
  auto observed =
      play(script, test, {"reference", [](const Script&) { return reference::make_pipeline(); }});
  // Two drivers that both play nothing would agree.
  if (observed.steps.size() != test.steps.size()) {
    throw std::logic_error("the reference did not play a script: " +
                           observed.obstacle().value_or(""));
  }
  return observed;
}

}  // namespace pixtex::fuzz
