// What the reference makes of a test that is being reduced.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>

#include "case/test.h"
#include "driver/observations.h"

namespace pixtex::triage {

// Where a glDrawPixels or a glCopyPixels put its pixels.
struct Placement {
  std::array<double, 2> raster{};
  std::array<double, 2> zoom{};
};

// What makes the result of a test differ between legal drivers, beyond what the judge allows for.
enum Ambiguity : std::uint8_t {
  kEdgeOnPixelCentre,
  kOverlappingCopy,
  kReadOutsideFramebuffer,
  kAmbiguities,
};

struct ReferenceRun {
  driver::Observations observed;
  std::optional<Placement> last_rectangle;
  bool has_geometry = false;
  std::bitset<kAmbiguities> ambiguities;
};

// The fast path gives the same sooner, unless it is the driver at fault or lacks an extension.
enum class Pipeline : std::uint8_t { kReference, kFast };

ReferenceRun run_on_reference(const cases::Test& test, Pipeline pipeline = Pipeline::kReference);

// Makes each check of pixels, and each that is left to the reference, expect what was observed.
void expect_pixels(cases::Test& test, const driver::Observations& observed);

}  // namespace pixtex::triage
