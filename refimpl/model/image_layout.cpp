#include "model/image_layout.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace pixtex::model {

Rect intersection(const Rect& a, const Rect& b) {
  const auto end = [](int start, int size) { return std::int64_t{start} + size; };
  const int x = std::max(a.x, b.x);
  const int y = std::max(a.y, b.y);
  const std::int64_t width = std::min(end(a.x, a.width), end(b.x, b.width)) - x;
  const std::int64_t height = std::min(end(a.y, a.height), end(b.y, b.height)) - y;
  if (width <= 0 || height <= 0) return {};
  return {x, y, static_cast<int>(width), static_cast<int>(height)};
}

std::optional<ImageLayout> lay_out(PixelEncoding encoding, const Extent& size, int dimensions,
                                   const PixelStore& store) {
  ImageLayout layout{encoding, size, store.swap_bytes, store.lsb_first};
  if (std::find(size.begin(), size.end(), 0) != size.end()) return layout;

  // In doubles, which cannot overflow here and are exact below the limit.
  constexpr double kLimit = 0x1p47;
  const bool is_bitmap = encoding.type == PixelType::kBitmap;
  const double pixel = is_bitmap ? 1.0 / 8 : static_cast<double>(size_of(encoding));
  const auto length = [&](int axis) {
    return store.lengths[axis] > 0 ? store.lengths[axis] : size[axis];
  };

  double stride = std::ceil(pixel * length(0) / store.alignment) * store.alignment;
  double start = std::floor(pixel * store.skips[0]);
  double end = std::ceil(pixel * store.skips[0] + pixel * size[0]);
  // A 1D image is a 2D image of one row, so rows are skipped there too.
  for (int axis = 1; axis < std::max(dimensions, 2); ++axis) {
    if (axis > 1) stride *= length(axis - 1);
    start += stride * store.skips[axis];
    end += stride * store.skips[axis] + stride * (size[axis] - 1);
    if (stride > kLimit || end > kLimit) return std::nullopt;
    layout.strides[axis] = static_cast<std::ptrdiff_t>(stride);
  }
  layout.strides[0] = static_cast<std::ptrdiff_t>(size_of(encoding));
  layout.first_bit = is_bitmap ? store.skips[0] % 8 : 0;
  layout.start = static_cast<std::ptrdiff_t>(start);
  layout.length = static_cast<std::ptrdiff_t>(end);
  return layout;
}

}  // namespace pixtex::model
