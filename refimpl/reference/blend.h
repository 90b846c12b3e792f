#pragma once

#include "model/fragment_state.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

Color blend(Color source, Color destination, const Blend& state);

}  // namespace pixtex::reference
