// How a legal driver may round a colour where the reference takes the nearest value.
#pragma once

#include "variants/altered_pipeline.h"
#include "variants/color_range.h"
#include "variants/freedoms.h"

namespace pixtex::variants {

// What a group of this job may be after its final conversion, as it becomes texture coordinates.
ColorRange coordinate_colors(model::Color unrounded, const Job& job, Freedoms freedoms);

// Each of these makes a conversion give the least or the most that it may.
void push_fragment_rounding(Job& job, Sides sides, Freedoms freedoms);
void push_texel_rounding(Job& job, Sides sides, Freedoms freedoms);
void push_packing(Job& job, Side side, Freedoms freedoms);

}  // namespace pixtex::variants
