// The executable specification. order.cpp puts the stages in order, and is the place to start.
#pragma once

#include <memory>

#include "model/pipeline.h"

namespace pixtex::reference {

struct Stages;

std::unique_ptr<model::Pipeline> make_pipeline();
std::unique_ptr<model::Pipeline> make_pipeline(const Stages& stages);

}  // namespace pixtex::reference
