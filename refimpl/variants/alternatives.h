// Where a legal driver may follow another rule than the reference does, without any ruling on it.
#pragma once

#include "variants/altered_pipeline.h"
#include "variants/freedoms.h"

namespace pixtex::variants {

// Follows all the other rules. They seldom meet in one pixel, so one replay serves for them all.
void take_alternatives(Job& job, Freedoms freedoms);

}  // namespace pixtex::variants
