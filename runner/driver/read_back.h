// Reads the colour buffer for an image check.
#pragma once

#include "driver/entry_points.h"
#include "driver/observations.h"

namespace pixtex::driver {

// The pixels as they are stored, whatever pixel store and transfer state the test has set. That
// state is left as it was. Fills in all of the observation but `errors`.
Observation read_back(const EntryPoints& gl, image::Format format, const model::Rect& region);

}  // namespace pixtex::driver
