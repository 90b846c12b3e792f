// The ways in which a failing test is made smaller. Each leaves the search with a test that fails.
#pragma once

#include "triage/search.h"

namespace pixtex::triage {

// A test that still has more lines than this is not worth a play for each.
inline constexpr std::size_t kMostLinesTriedSingly = 120;

// drop_calls.cpp

// Drops the calls that make no difference to the reference's result, and that the failure does not
// need. As the right result stays the same, this cannot stray to another bug.
void drop_idle_calls(Search& search);
// Drops calls that do change the result, which returns their settings to the defaults. A call whose
// removal cures the test stays, and its removal must go on curing it.
void drop_needless_calls(Search& search);
void drop_context_calls(Search& search);
// Moves what is drawn back to the origin, and the check with it.
void drop_moves(Search& search);

// cut_images.cpp

// Narrows the check to at most `side` pixels square round the worst, and cuts the rectangle that is
// drawn there down to them.
void focus_on_worst(Search& search, int side);
void shrink_images(Search& search);
void shrink_framebuffer(Search& search);

// plain_arguments.cpp

// Allows more than any legal rounding, if the failure is that large. The other passes then cannot
// mistake the rounding of a stage that the original did not use for the failure. False if not.
bool allow_rounding(Search& search);
// Tries rgba8 as the framebuffer, and RGBA and floats for each image.
void use_plain_formats(Search& search, bool may_change_precision);

}  // namespace pixtex::triage
