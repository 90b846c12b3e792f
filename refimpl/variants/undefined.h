// Where GL leaves a result undefined.
#pragma once

#include "variants/altered_pipeline.h"
#include "variants/color_range.h"
#include "variants/freedoms.h"

namespace pixtex::variants {

// Whether the job is a CopyPixels that draws to some pixel of its own source.
bool is_overlapping_copy(const Job& job);

// Each undefined colour, depth or stencil index becomes the least or the greatest that there is.
void push_undefined(Job& job, Side side, Freedoms freedoms);

}  // namespace pixtex::variants
