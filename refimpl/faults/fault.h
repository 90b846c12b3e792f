// Deliberately wrong variants of the bundled implementation. They measure the suite, and put a name
// to what a vendor's driver does.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "variants/altered_pipeline.h"

namespace pixtex::faults {

struct Call;

using Condition = bool (*)(const variants::Job&);
using Interception = std::function<void(Call&)>;

// The calls whose core name starts with `command`, and that have `token`, unless it is 0, among
// their first two arguments.
struct Trigger {
  std::string_view command;
  std::uint32_t token = 0;
};

// A fault is in the pixels or in the state, and leaves the other pair of members empty. Each
// context works with a copy, so a mutable lambda has a memory of its own there.
struct Fault {
  std::string_view name;       // users store it, so it never changes
  std::string_view behaviour;  // completes "behaves as if ..."

  // `alter` gets each command of the pipeline that meets all of the conditions.
  std::vector<Condition> conditions;
  variants::Alteration alter;

  // `intercept` takes the place of each call that meets one of the triggers.
  std::vector<Trigger> triggers;
  Interception intercept;

  std::string_view folder;  // of its extension, as api::Extension has it; or "core"

  [[nodiscard]] bool alters(const variants::Job& job) const;
  [[nodiscard]] bool intercepts(std::string_view core_name, double first, double second) const;
};

// Sorted by name.
std::span<const Fault> all_faults();
// Null for an unknown name.
const Fault* find_fault(std::string_view name);

// For one context: the fault's changes to the pixels, and then those of `also`, if it is set.
std::unique_ptr<model::Pipeline> make_pipeline(const Fault& fault,
                                               const variants::Alteration& also = {});

}  // namespace pixtex::faults
