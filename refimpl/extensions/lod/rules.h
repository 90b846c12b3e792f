#pragma once

#include "reference/fragment.h"

namespace pixtex::reference {

bool lambda_comes_from_alpha(const DrawState& state);
void take_lambda_from_alpha(Fragment& fragment, double alpha, const DrawState& state);

}  // namespace pixtex::reference
