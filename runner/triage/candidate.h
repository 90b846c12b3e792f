// A test in a form that can be edited: any step may go, and any image may change its size or its
// type, and the memory of the other calls then follows.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "case/test.h"
#include "model/image_layout.h"

namespace pixtex::triage {

struct Line {
  std::size_t id = 0;  // the step's index in the test that is being reduced
  cases::Step step;
  // Of the image that the call's pointer now leads to, whatever its other arguments say.
  std::optional<model::ImageLayout> layout;
  // The pixel of that image at which the call's own begins.
  model::Extent first{};
};

struct Candidate {
  cases::Framebuffer framebuffer;
  cases::Tolerance tolerance;
  std::vector<Line> lines;

  // The index of a line. lines.size() if it has gone.
  [[nodiscard]] std::size_t find(std::size_t id) const;
};

Candidate candidate_of(const cases::Test& test);

// Lays each image out for its call's arguments and the pixel store state there, and gives the steps
// that result. Nothing if no case file could hold them, as when a primitive is left open.
std::optional<cases::Test> assemble(Candidate& candidate, const cases::Heading& heading);

// Without the steps after this one, but for those that end its primitive or its display list.
Candidate ending_at(Candidate candidate, std::size_t id);

// Without these lines, and those that cannot stand without them: the rest of a primitive with its
// glBegin, and the end and the calls of a display list with its glNewList. A change of context
// passes to the next line.
Candidate without(const Candidate& candidate, std::span<const std::size_t> ids);

// Moves the image check at this index by whole pixels. False if it is none, or would leave the
// framebuffer.
bool move_check(Candidate& candidate, std::size_t index, std::array<double, 2> by);

// The lines that are worth dropping one at a time. A vertex, for one, goes only with its primitive.
std::vector<std::size_t> droppable_lines(const Candidate& candidate);

}  // namespace pixtex::triage
