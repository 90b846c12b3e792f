// How a file adds its faults to the list.
#pragma once

#include "faults/fault.h"

namespace pixtex::faults {

struct Catalog {
  std::vector<Fault> faults;

  // Of two faults that explain a failure, the diagnosis prefers the one with more conditions.
  void pixels(std::string_view name, std::string_view behaviour,
              std::initializer_list<Condition> conditions, variants::Alteration alter);
  void state(std::string_view name, std::string_view behaviour,
             std::initializer_list<Trigger> triggers, Interception intercept);
};

// Each is in the file of its name.
void add_bits(Catalog& add);
void add_color_tables(Catalog& add);
void add_core_state(Catalog& add);
void add_fragments(Catalog& add);
void add_lod(Catalog& add);
void add_mixed_readings(Catalog& add);
void add_pixel_texture(Catalog& add);
void add_pixel_texture_paths(Catalog& add);
void add_pixel_texture_state(Catalog& add);
void add_sampling(Catalog& add);
void add_scale_bias(Catalog& add);
void add_scale_bias_state(Catalog& add);
void add_table_state(Catalog& add);
void add_transfer(Catalog& add);

}  // namespace pixtex::faults
