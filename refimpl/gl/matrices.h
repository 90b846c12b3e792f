#pragma once

#include <array>

#include "model/color.h"

namespace pixtex::gl {

std::array<double, 4> transform(const model::Matrix& matrix, const std::array<double, 4>& vector);

}  // namespace pixtex::gl
