#pragma once

#include "reference/fragment.h"

namespace pixtex::reference {

void take_lambda_from_alpha(Fragment& fragment, double alpha, const DrawState& state);

}  // namespace pixtex::reference
