// Says how a driver's pixels missed.
#pragma once

#include <vector>

#include "judge/bounds.h"
#include "judge/outcome.h"
#include "judge/pixel_check.h"

namespace pixtex::judge {

// For a step that is an ImageCheck.
ImageBounds to_images(const cases::Test& test, std::size_t step, const PixelCheck& check,
                      const std::vector<Interval>& allowed);

// At least one value of `observed` lies outside `allowed`.
Failure describe_pixel_failure(const cases::Test& test, std::size_t step, const PixelCheck& check,
                               const std::vector<Interval>& allowed,
                               const driver::Observation& observed);

}  // namespace pixtex::judge
