// Which pixel of a rectangle lands on each pixel of the window.
#pragma once

#include <vector>

namespace pixtex::fast {

// Along one axis, within the scissor box.
struct Placement {
  int first = 0;  // in the window
  int count = 0;
  int first_source = 0;      // of an axis that is not zoomed
  std::vector<int> sources;  // of one that is: for each pixel of the window from `first` on

  [[nodiscard]] bool is_zoomed() const { return !sources.empty(); }
  [[nodiscard]] int source(int i) const { return is_zoomed() ? sources[i] : first_source + i; }
};

// For `size` pixels from `origin` on, and the window's pixels from `low` up to `high`.
Placement place(double origin, double zoom, int size, int low, int high);

}  // namespace pixtex::fast
