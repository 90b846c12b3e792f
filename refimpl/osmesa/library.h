// What tells the two libraries apart.
#pragma once

#include <memory>

#include "model/pipeline.h"

namespace pixtex::osmesa {

extern const char* const kRenderer;
std::unique_ptr<model::Pipeline> make_pipeline();

}  // namespace pixtex::osmesa
