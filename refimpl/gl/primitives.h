// From vertices to points and triangles in the window.
#pragma once

#include <array>
#include <optional>

#include "gl/context.h"

namespace pixtex::gl {

// Where a point in clip space lies in the window: x, y and depth. Nothing if it is clipped.
std::optional<std::array<double, 3>> visible_position(const Context& gl,
                                                      const std::array<double, 4>& clip);

// Raises kNotImplemented on reaching a triangle that would need perspective correction.
void draw_primitive(Context& gl, const OpenPrimitive& primitive);

std::array<double, 4> transform(const model::Matrix& matrix, const std::array<double, 4>& vector);

}  // namespace pixtex::gl
