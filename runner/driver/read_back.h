// Reads the colour buffer for an image check.
#pragma once

#include "driver/entry_points.h"
#include "driver/observations.h"

namespace pixtex::driver {

// The pixels as they are stored, whatever pixel store and transfer state the test has set. That
// state is left as it was. A driver that `may_truncate` is also read in a wider type.
Observation read_back(const EntryPoints& gl, image::Format format, const model::Rect& region,
                      bool may_truncate);

}  // namespace pixtex::driver
