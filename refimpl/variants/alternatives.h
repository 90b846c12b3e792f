// Where a legal driver may follow another rule than the reference does, without any ruling on it.
#pragma once

#include "variants/altered_pipeline.h"
#include "variants/freedoms.h"

namespace pixtex::variants {

// Whether the two rules for signed integers bear on it.
bool unpacks_signed_integers(const Job& job);

// Follows all the other rules. They seldom meet in one pixel, so one replay serves for them all.
void take_alternatives(Job& job, Freedoms freedoms);

}  // namespace pixtex::variants
