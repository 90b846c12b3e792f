// The generators that read a file. Both throw Mistake.
#pragma once

#include "data/generator.h"

namespace pixtex::cases {

Formula image_formula(const Value& name, const Canvas& canvas, DataStore& store);
Formula cube_formula(const Value& options, const Canvas& canvas, DataStore& store);

}  // namespace pixtex::cases
