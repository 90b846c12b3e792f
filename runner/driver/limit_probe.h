// Finds the tests that ask more of a driver than the texts oblige it to have. Only queries are
// used, so no state changes that a test could see.
#pragma once

#include "case/test.h"
#include "driver/entry_points.h"
#include "driver/observations.h"

namespace pixtex::driver {

// Each throws Unavailable for a call that goes beyond the driver. A call that expects an error, or
// that stands between glBegin and glEnd, is never beyond it. They throw Broken if the driver
// fails a query.
class LimitProbe {
 public:
  LimitProbe(const EntryPoints& gl, const cases::Framebuffer& framebuffer)
      : gl_(gl), framebuffer_(framebuffer) {}

  // In a new context: sizes, the ranges of scale, bias and point size, depth and stencil buffers.
  void check_ahead(const cases::Call& call) const;
  // After each call in turn: a table that was too large, and the resolution that was stored.
  void check_outcome(const cases::Call& call, const Observation& seen);

 private:
  const EntryPoints& gl_;
  cases::Framebuffer framebuffer_;
  bool is_only_compiling_ = false;  // in a display list, where calls have no effect yet
};

}  // namespace pixtex::driver
