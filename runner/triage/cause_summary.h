// Puts a group of failures into one sentence.
#pragma once

#include <span>
#include <string>

#include "triage/grouping.h"

namespace pixtex::triage {

// What goes wrong; the fewest of the group's facts that set it apart from the passing tests and
// from `all` the other failures; and the symptoms that most of it has.
std::string summary_of(const Group& group, std::span<const Member> all,
                       const PassingIndex& passing);

}  // namespace pixtex::triage
