// Legal drivers that use all of their freedom in one direction. Between them they span the results
// that a driver may give.
#pragma once

#include <cstdint>

#include "variants/altered_pipeline.h"

namespace pixtex::variants {

enum class Side : std::uint8_t { kLow, kHigh };

// Alpha goes its own way, because the environment and blending weigh the other channels by it.
struct Sides {
  Side color;
  Side alpha;
};

// Where GL leaves a colour undefined, it is minus or plus infinity.
void push_undefined_colors(Job& job, Sides sides);

// Each texture lookup gives the least or the most that it could with imprecise coordinates.
void push_texture_lookups(Job& job, Sides sides);

// kBreakpoint is just above the nearest multiple of 1/2, if that is within reach: the filter or the
// pair of levels changes there.
enum class LambdaShift : std::uint8_t { kDown, kUp, kBreakpoint };

// False where lambda is zero by definition, or decides nothing.
bool has_imprecise_lambda(const Job& job);
void shift_lambda(Job& job, LambdaShift shift);

// [ruling.s10e5-is-binary16]
void quiet_signalling_nans(Job& job);

}  // namespace pixtex::variants
