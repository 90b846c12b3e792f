// Plans the fragments that each kind of command makes.
#pragma once

#include <array>
#include <optional>

#include "fast/value.h"
#include "model/draw_state.h"
#include "model/triangle.h"

namespace pixtex::fast {

// A texture coordinate, not yet wrapped: a value, perhaps to be divided, or a triangle's plane.
struct Coordinate {
  Value value;  // a binary32 or an unsigned code; one of 32 bits is never divided
  std::optional<Value> divisor;
  const model::Plane* plane = nullptr;
};

struct Fragment {
  Rgba color;  // in the framebuffer's format
  Value depth;
  std::array<Coordinate, 4> coordinates;
  float lambda = 0;
  std::optional<Value> varying_lambda;  // in its place
  bool clamps_lambda = true;
  bool has_core_crossover = true;
  std::optional<Value> coverage;  // a mask, if only some pixels are fragments
};

Fragment raster_fragment(Program& program, const model::DrawState& state);
// `color` has been through the transfer operations.
Fragment pixel_fragment(const Rgba& color, const model::DrawState& state);
Fragment triangle_fragment(Program& program, const model::Triangle& triangle,
                           const model::ColorFormat& format);

}  // namespace pixtex::fast
