#include "fast/placement.h"

#include <algorithm>
#include <cmath>

namespace pixtex::fast {

Placement place(double origin, double zoom, int size, int low, int high) {
  // The first pixel of the window whose centre is not below the edge that source pixel n starts at.
  const auto boundary = [&](int n) { return std::ceil(origin + zoom * n - 0.5); };
  const auto clipped = [&](int n) {
    return static_cast<int>(std::clamp<double>(boundary(n), low, high));
  };
  const int start = clipped(0);
  const int end = clipped(size);
  Placement placement{std::min(start, end), std::abs(end - start)};
  if (placement.count == 0) return placement;
  if (zoom == 1) {
    placement.first_source = placement.first - static_cast<int>(boundary(0));
    return placement;
  }
  placement.sources.resize(static_cast<std::size_t>(placement.count));
  for (int n = 0, from = start; from != end; ++n) {
    const int to = clipped(n + 1);
    std::fill_n(placement.sources.begin() + (std::min(from, to) - placement.first),
                std::abs(to - from), n);
    from = to;
  }
  return placement;
}

}  // namespace pixtex::fast
