#include "reference/zoom.h"

#include <algorithm>
#include <cmath>

namespace pixtex::reference {

// A fragment belongs to a group if its centre is inside the group's box, or on the box's left or
// lower edge. [core.zoom]
Range zoom(int n, float raster_position, float factor, int size) {
  const auto first_centre_from = [&](int edge) {
    const double position = raster_position + static_cast<double>(factor) * edge;
    return static_cast<int>(std::clamp<double>(std::ceil(position - 0.5), 0, size));
  };
  const int a = first_centre_from(n);
  const int b = first_centre_from(n + 1);
  return {std::min(a, b), std::max(a, b)};
}

}  // namespace pixtex::reference
