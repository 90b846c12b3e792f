#include "faults/catalog.h"

#include <algorithm>

namespace pixtex::faults {
namespace {

std::vector<Fault> gather_faults() {
  Catalog catalog;
  for (const auto add :
       {add_bits, add_color_tables, add_core_state, add_fragments, add_lod, add_mixed_readings,
        add_pixel_texture, add_pixel_texture_paths, add_pixel_texture_state, add_sampling,
        add_scale_bias, add_scale_bias_state, add_table_state, add_transfer}) {
    add(catalog);
  }
  std::sort(catalog.faults.begin(), catalog.faults.end(),
            [](const Fault& a, const Fault& b) { return a.name < b.name; });
  return std::move(catalog.faults);
}

}  // namespace

void Catalog::pixels(std::string_view name, std::string_view behaviour,
                     std::initializer_list<Condition> conditions, variants::Alteration alter) {
  faults.push_back({name, behaviour, conditions, std::move(alter)});
}

void Catalog::state(std::string_view name, std::string_view behaviour,
                    std::initializer_list<Trigger> triggers, Interception intercept) {
  faults.push_back({name, behaviour, {}, {}, triggers, std::move(intercept)});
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

}  // namespace pixtex::faults
