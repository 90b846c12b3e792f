#include "triage/facts.h"

#include <algorithm>

#include "triage/calls.h"
#include "triage/screening.h"

namespace pixtex::triage {

TestFacts facts_of(const cases::Test& test, std::size_t steps) {
  TestFacts facts{call_facts(test, steps)};
  watch_jobs(test, [&](std::size_t step, const variants::Job& job) {
    // An image check reads the framebuffer too, but that is no part of the test.
    if (step >= std::min(steps, test.steps.size()) || call_in(test.steps[step]) == nullptr) return;
    Facts draw = draw_facts(job);
    if (job.operation == variants::Operation::kLoadTexels) {
      for (const std::string& fact : draw) facts.calls.insert(fact + " in a texture's image");
    } else if (job.operation != variants::Operation::kLoadTable &&
               job.operation != variants::Operation::kReadTexels) {
      std::erase(facts.draws, draw);
      facts.draws.push_back(std::move(draw));
    }
  });
  return facts;
}

}  // namespace pixtex::triage
