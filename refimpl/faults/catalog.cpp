#include "faults/catalog.h"

#include <algorithm>

#include "lists.inc"

namespace pixtex::faults {

#define PIXTEX_DECLARE(home, file) void add_##home##_##file(Catalog& add);
PIXTEX_FAULT_LISTS(PIXTEX_DECLARE)
#undef PIXTEX_DECLARE

namespace {

std::vector<Fault> gather_faults() {
  Catalog catalog;
#define PIXTEX_ADD(home, file) catalog.folder = #home, add_##home##_##file(catalog);
  PIXTEX_FAULT_LISTS(PIXTEX_ADD)
#undef PIXTEX_ADD
  std::sort(catalog.faults.begin(), catalog.faults.end(),
            [](const Fault& a, const Fault& b) { return a.name < b.name; });
  return std::move(catalog.faults);
}

}  // namespace

void Catalog::pixels(std::string_view name, std::string_view behaviour,
                     std::initializer_list<Condition> conditions, variants::Alteration alter) {
  faults.push_back({name, behaviour, conditions, std::move(alter), {}, {}, folder});
}

void Catalog::state(std::string_view name, std::string_view behaviour,
                    std::initializer_list<Trigger> triggers, Interception intercept) {
  faults.push_back({name, behaviour, {}, {}, triggers, std::move(intercept), folder});
}

std::span<const Fault> all_faults() {
  static const std::vector<Fault> kFaults = gather_faults();
  return kFaults;
}

const Fault* find_fault(std::string_view name) {
  for (const Fault& fault : all_faults()) {
    if (fault.name == name) return &fault;
  }
  return nullptr;
}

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
