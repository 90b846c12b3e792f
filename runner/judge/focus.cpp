#include "judge/focus.h"

#include <algorithm>

#include "reference/rectangle.h"

namespace pixtex::judge {
namespace {

using reference::for_each_pixel;
using variants::Operation;

model::Rect box_of_rectangle(const variants::Job& job, const model::Rect& bounds) {
  const model::Extent size = size_of(*job.source);
  const auto covered = [](int groups, float raster, float factor, int limit) {
    const reference::Range first = reference::zoom(0, raster, factor, limit);
    const reference::Range last = reference::zoom(groups - 1, raster, factor, limit);
    return reference::Range{std::min(first.first, last.first), std::max(first.end, last.end)};
  };
  const model::DrawState& state = job.state;
  const auto [left, right] = covered(size[0], state.raster.x, state.zoom[0], bounds.width);
  const auto [bottom, top] = covered(size[1], state.raster.y, state.zoom[1], bounds.height);
  return {left, bottom, right - left, top - bottom};
}

}  // namespace

Focus::Focus(const cases::Framebuffer& framebuffer, const std::vector<model::Rect>& copied)
    : bounds_{0, 0, framebuffer.width, framebuffer.height},
      is_wanted_(static_cast<std::size_t>(framebuffer.width) * framebuffer.height) {
  for (const model::Rect& box : copied) add(box);
}

void Focus::add(const model::Rect& box) {
  for_each_pixel(intersection(box, bounds_), [&](int x, int y) {
    is_wanted_[static_cast<std::size_t>(y) * bounds_.width + x] = true;
  });
}

void Focus::narrow(variants::Job& job) const {
  const bool is_rectangle =
      job.operation == Operation::kDrawPixels || job.operation == Operation::kCopyPixels;
  if (!is_rectangle && job.triangle == nullptr) return;
  // The stage that places a rectangle does not know its axis, so columns and rows share one list.
  std::vector<bool> lines(std::max(bounds_.width, bounds_.height));
  bool is_seen = false;
  const model::Rect box = is_rectangle ? box_of_rectangle(job, bounds_) : job.triangle->bounds;
  for_each_pixel(intersection(box, bounds_), [&](int x, int y) {
    if (is_wanted_[static_cast<std::size_t>(y) * bounds_.width + x])
      lines[x] = lines[y] = is_seen = true;
  });
  if (!is_rectangle) {
    if (!is_seen) job.state.texture.reset();
    return;
  }
  job.stages.zoom = [lines = std::move(lines), inner = job.stages.zoom](auto... arguments) {
    const reference::Range range = inner(arguments...);
    const auto end = lines.begin() + range.end;
    return std::find(lines.begin() + range.first, end, true) != end ? range : reference::Range{};
  };
}

}  // namespace pixtex::judge
