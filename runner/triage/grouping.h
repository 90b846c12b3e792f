// Decides which reduced failures have one cause.
#pragma once

#include <cstddef>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "judge/result.h"
#include "triage/evidence.h"
#include "triage/passing_index.h"

namespace pixtex::triage {

// A failing test, with all that is known of it.
struct Member {
  judge::Record* record = nullptr;
  FailedTest evidence;  // its symptoms include the driver's stderr
};

struct Group {
  std::vector<const Member*> members;
  std::set<std::string> facts;  // those that all of them have
};

// `members` are sorted by name.
std::vector<Group> group_failures(std::span<const Member> members, const PassingIndex& passing);

}  // namespace pixtex::triage
