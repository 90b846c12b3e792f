#pragma once

#include "reference/fragment.h"

namespace pixtex::reference {

bool uses_bit_patterns(const DrawState& state);
void take_coordinates_from_bits(Fragment& fragment, Color group, const DrawState& state);

}  // namespace pixtex::reference
