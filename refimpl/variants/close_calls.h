// A value that lies within its rounding error of a threshold may fall on either side: of an entry
// of a map or table, of a texel's edge by bit pattern, or of the alpha test's reference.
#pragma once

#include <functional>
#include <memory>

#include "variants/altered_pipeline.h"
#include "variants/color_range.h"
#include "variants/freedoms.h"

namespace pixtex::variants {

// What a lookup has to know of the job's close calls.
struct CloseCalls {
  std::shared_ptr<bool> is_close;  // set when the pixel in hand has met one
  model::Color table_error;        // how far a pushed group may lie from a driver's
  // Adds to a range all that the texture colour table could give for a texel.
  std::function<void(model::Color, ColorRange&)> include_entries;
};

// A close call takes the whole result of its pixel to this side. Apply it before
// the other freedoms, so that it sees the ends of their ranges.
CloseCalls push_close_calls(Job& job, Side side, Freedoms freedoms);

// A table may hold either neighbour of each entry. To push the entries themselves would tie all
// their uses to one side, so this pushes the group that leaves the transfer tables. Apply it right
// after the above.
void push_table_results(Job& job, Sides sides, Freedoms freedoms);

}  // namespace pixtex::variants
