// Plans blending.
#pragma once

#include "fast/value.h"
#include "model/fragment_state.h"

namespace pixtex::fast {

Rgba blend(const Rgba& source, const Rgba& destination, const model::Blend& state);

}  // namespace pixtex::fast
