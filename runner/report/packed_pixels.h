// The images of a failure as one compact string, for results.json and the page. docs/reports.md
// gives the layout, and page/pixels.js reads it too.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "judge/outcome.h"

namespace pixtex::report {

inline constexpr std::size_t kMostPackedPixels = std::size_t{1} << 18;

// Cuts images of more than kMostPackedPixels down to a window round the worst pixel.
void crop_to_worst(judge::ImageDifference& difference);

std::string pack_pixels(const judge::ImageDifference& difference);

// Fills in the images, distances and mask, given the format and size of `difference.expected`.
// Throws std::runtime_error if the text does not hold those.
void unpack_pixels(std::string_view text, judge::ImageDifference& difference);

}  // namespace pixtex::report
