// The pixel groups of an image in memory, or of a region of the framebuffer.
#pragma once

#include <vector>

#include "model/pipeline.h"
#include "reference/stages.h"

namespace pixtex::reference {

class Rectangle {
 public:
  // Reads a region whole, so that a copy may overlap its source. [core.copy-overlap]
  Rectangle(const PixelSource& source, const Stages& stages);

  [[nodiscard]] Extent size() const;
  [[nodiscard]] Group group(const Extent& at) const;
  // False for a pixel outside the framebuffer. [ruling.outside-framebuffer]
  [[nodiscard]] bool is_defined(const Extent& at) const;

 private:
  const PixelSource& source_;
  const Stages& stages_;
  Rect inside_;                // the part of a region that is in the framebuffer
  std::vector<Group> groups_;  // of that part, row by row
};

template <typename Visit>
void for_each_position(const Extent& size, Visit visit) {
  for (int w = 0; w < size[3]; ++w) {
    for (int z = 0; z < size[2]; ++z) {
      for (int y = 0; y < size[1]; ++y) {
        for (int x = 0; x < size[0]; ++x) visit(Extent{x, y, z, w});
      }
    }
  }
}

template <typename Visit>
void for_each_pixel(const Rect& rect, Visit visit) {
  for (int y = rect.y; y < rect.y + rect.height; ++y) {
    for (int x = rect.x; x < rect.x + rect.width; ++x) visit(x, y);
  }
}

}  // namespace pixtex::reference
