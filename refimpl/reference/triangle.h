#pragma once

#include "model/triangle.h"
#include "reference/fragment.h"

namespace pixtex::reference {

bool covers(const Triangle& triangle, int x, int y);
Fragment triangle_fragment(const Triangle& triangle, int x, int y, const ColorFormat& format);

}  // namespace pixtex::reference
