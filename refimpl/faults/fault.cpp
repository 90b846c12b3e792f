#include "faults/fault.h"

#include <algorithm>

namespace pixtex::faults {

bool Fault::alters(const variants::Job& job) const {
  return alter && std::all_of(conditions.begin(), conditions.end(),
                              [&](Condition holds) { return holds(job); });
}

bool Fault::intercepts(std::string_view core_name, double first, double second) const {
  return std::any_of(triggers.begin(), triggers.end(), [&](const Trigger& trigger) {
    return (trigger.token == 0 || trigger.token == first || trigger.token == second) &&
           core_name.starts_with(trigger.command);
  });
}

std::unique_ptr<model::Pipeline> make_pipeline(const Fault& fault,
                                               const variants::Alteration& also) {
  return variants::make_altered_pipeline([fault, also](variants::Job& job) {
    if (fault.alters(job)) fault.alter(job);
    if (also) also(job);
  });
}

}  // namespace pixtex::faults
