#include <algorithm>
#include <cmath>
#include <set>

#include "triage/calls.h"
#include "triage/passes.h"

namespace pixtex::triage {
namespace {

constexpr std::array<std::string_view, 4> kSideNames = {"width", "height", "depth", "size4d"};

struct Span {
  int first = 0;
  int count = 0;
};

// 0 if the call has no such axis.
int side_of(const Line& line, std::size_t axis) {
  const cases::ScalarCall call = scalars_of(*call_in(line.step));
  return static_cast<int>(
      call.find(axis == 0 && call.find("mapsize") ? "mapsize" : kSideNames[axis]).value_or(0));
}

// Keeps those pixels along an axis of the call's image, or of the rectangle that it reads.
void crop(Line& line, std::size_t axis, Span kept) {
  cases::Call& call = *call_in(line.step);
  double* side = argument(call, kSideNames[axis]);
  *(side != nullptr ? side : argument(call, "mapsize")) = kept.count;
  if (calls(line.step, {"glCopy", "glReadPixels"})) {
    *argument(call, axis == 0 ? "x" : "y") += kept.first;
  } else {
    line.first[axis] += kept.first;
  }
}

// At most `count` of the span, with `at` among them.
Span window(Span whole, int at, int count) {
  count = std::min(count, whole.count);
  return {std::clamp(at - count / 2, whole.first, whole.first + whole.count - count), count};
}

model::Rect& region_of(Candidate& candidate, std::size_t step) {
  return std::get<cases::ImageCheck>(candidate.lines[step].step.action).region;
}

void narrow_check(Search& search, int side) {
  const auto worst = search.best().wrong_pixel;
  if (!worst) return;
  Candidate candidate = search.candidate();
  model::Rect& region = region_of(candidate, search.best().step);
  const Span x = window({region.x, region.width}, worst->x, side);
  const Span y = window({region.y, region.height}, worst->y, side);
  if (x.count == region.width && y.count == region.height) return;
  region = {x.first, y.first, x.count, y.count};
  search.attempt(std::move(candidate));
}

// The source pixels of the last rectangle that fall within the check. Nothing if none does.
std::optional<Span> checked_part(const Trial& trial, const Line& line, std::size_t axis) {
  const model::Rect& region =
      std::get<cases::ImageCheck>(trial.test.steps[trial.step].action).region;
  const auto& [raster, zoom] = *trial.reference.last_rectangle;
  const auto source_of = [&](int pixel) {
    return std::floor((pixel + 0.5 - raster[axis]) / zoom[axis]);
  };
  const double a = source_of(axis == 0 ? region.x : region.y);
  const double b =
      source_of(axis == 0 ? region.x + region.width - 1 : region.y + region.height - 1);
  const double first = std::max(std::min(a, b), 0.0);
  const double last = std::min(std::max(a, b), side_of(line, axis) - 1.0);
  if (!(first <= last)) return std::nullopt;
  return Span{static_cast<int>(first), static_cast<int>(last - first) + 1};
}

// Crops the last rectangle, and moves the check with the pixels that are left.
bool attempt_crop(Search& search, std::size_t index, std::size_t axis, Span kept) {
  if (kept.count == side_of(search.candidate().lines[index], axis)) return false;
  Candidate candidate = search.candidate();
  crop(candidate.lines[index], axis, kept);
  std::array<double, 2> by{};
  by[axis] = -kept.first * search.best().reference.last_rectangle->zoom[axis];
  return by[axis] == std::round(by[axis]) && move_check(candidate, search.best().step, by) &&
         search.attempt(std::move(candidate));
}

void crop_to_check(Search& search, std::size_t index, std::size_t axis) {
  const auto part = [&] {
    return checked_part(search.best(), search.candidate().lines[index], axis);
  };
  if (!part() || attempt_crop(search, index, axis, *part())) return;
  // The failure needs the pixels before it, or those after it: some of them, at least.
  attempt_crop(search, index, axis, {0, part()->first + part()->count});
  while (part() && part()->first > 1) {
    const int cut = part()->first / 2;
    const int side = side_of(search.candidate().lines[index], axis);
    if (!attempt_crop(search, index, axis, {cut, side - cut})) break;
  }
}

bool is_rectangle(const Line& line) { return calls(line.step, {"glDrawPixels", "glCopyPixels"}); }

bool can_be_cropped(const Line& line) {
  return calls(line.step, {"glDrawPixels", "glCopyPixels", "glReadPixels", "glBitmap", "glPixelMap",
                           "glColorTable", "glTexSubImage"}) &&
         !must_fail(*call_in(line.step));
}

// To one pixel if that will do, and else by halves.
void shrink_image(Search& search, std::size_t index) {
  const auto side = [&](std::size_t axis) {
    return side_of(search.candidate().lines[index], axis);
  };
  const auto attempt = [&](std::size_t axis, Span kept) {
    Candidate candidate = search.candidate();
    crop(candidate.lines[index], axis, kept);
    return search.attempt(std::move(candidate));
  };
  const bool is_result = index == search.best().step;
  for (std::size_t axis = 0; axis < kSideNames.size(); ++axis) {
    if (side(axis) > 2 && attempt(axis, {0, 1})) continue;
    while (side(axis) > 1) {
      const int half = side(axis) / 2;
      if (!attempt(axis, {0, half}) && !(is_result && attempt(axis, {half, side(axis) - half}))) {
        break;
      }
    }
  }
}

// Takes away that many of the largest levels of each image of the target. Those that then have no
// place in the mipmap go.
std::optional<Candidate> with_smaller_texture(const Candidate& candidate, std::uint32_t target,
                                              int levels) {
  Candidate smaller = candidate;
  std::vector<std::size_t> surplus;
  bool has_changed = false;
  for (Line& line : smaller.lines) {
    if (!calls(line.step, {"glTexImage", "glCopyTexImage"})) continue;
    const cases::ScalarCall call = scalars_of(*call_in(line.step));
    if (call.token("target") != target || must_fail(*call_in(line.step))) continue;
    const int border = 2 * static_cast<int>(*call.find("border"));
    int longest = 0;
    for (std::size_t axis = 0; axis < kSideNames.size(); ++axis) {
      const int inner = side_of(line, axis) - border;
      longest = std::max(longest, inner);
      if (inner <= 1) continue;
      crop(line, axis, {0, std::max(inner >> levels, 1) + border});
      has_changed = true;
    }
    if (longest >> levels == 0 && call.find("level") > 0) surplus.push_back(line.id);
  }
  return has_changed ? std::optional(without(smaller, surplus)) : std::nullopt;
}

void shrink_texture(Search& search, std::uint32_t target) {
  for (const int levels : {16, 3, 1}) {
    std::optional<Candidate> smaller;
    do {
      smaller = with_smaller_texture(search.candidate(), target, levels);
    } while (smaller && search.attempt(*std::move(smaller)));
  }
}

}  // namespace

void focus_on_worst(Search& search, int side) {
  narrow_check(search, side);
  if (!search.best().wrong_pixel || !search.best().reference.last_rectangle) return;
  const std::vector<Line>& lines = search.candidate().lines;
  const auto last = std::find_if(lines.rbegin(), lines.rend(), is_rectangle);
  if (last == lines.rend() || must_fail(*call_in(last->step))) return;
  const auto index = static_cast<std::size_t>(lines.rend() - last - 1);
  for (const std::size_t axis : {1U, 0U}) crop_to_check(search, index, axis);
}

void shrink_images(Search& search) {
  std::set<std::uint32_t> targets;
  for (std::size_t index = search.candidate().lines.size(); index-- > 0;) {
    const Line& line = search.candidate().lines[index];
    if (calls(line.step, {"glTexImage", "glCopyTexImage"})) {
      targets.insert(scalars_of(*call_in(line.step)).token("target"));
    } else if (can_be_cropped(line)) {
      shrink_image(search, index);
    }
  }
  for (const std::uint32_t target : targets) shrink_texture(search, target);
}

void shrink_framebuffer(Search& search) {
  // The reference alone finds the least size at which the result is the same.
  std::optional<Trial> smallest;
  for (int cases::Framebuffer::*side : {&cases::Framebuffer::width, &cases::Framebuffer::height}) {
    const Candidate whole = smallest ? smallest->candidate : search.candidate();
    int least = 1;
    for (const Line& line : whole.lines) {
      for (const cases::ContextCall& call : line.step.context_calls) {
        if (call.shape) least = std::max(least, *call.shape.*side);
      }
      if (const auto* check = std::get_if<cases::ImageCheck>(&line.step.action)) {
        const auto [x, y, width, height] = check->region;
        least = std::max(least, side == &cases::Framebuffer::width ? x + width : y + height);
      }
    }
    for (int size = least; size < whole.framebuffer.*side; size *= 2) {
      Candidate candidate = whole;
      candidate.framebuffer.*side = size;
      std::optional<Trial> trial = search.prepare(std::move(candidate));
      // Polygons follow the viewport, so their edges would move.
      if (!trial || trial->reference.has_geometry || !search.keeps_result(*trial)) continue;
      smallest = std::move(trial);
      break;
    }
  }
  search.attempt(std::move(smallest));
}

}  // namespace pixtex::triage
