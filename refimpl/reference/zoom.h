#pragma once

namespace pixtex::reference {

// Columns or rows of the window, from `first` up to but not including `end`.
struct Range {
  int first;
  int end;
};

// Along one axis, the fragments that the nth group of a rectangle gives, among the `size` that the
// framebuffer has.
Range zoom(int n, float raster_position, float factor, int size);

}  // namespace pixtex::reference
