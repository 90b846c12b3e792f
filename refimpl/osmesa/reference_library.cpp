#include "osmesa/library.h"
#include "reference/pipeline.h"

namespace pixtex::osmesa {

const char* const kRenderer = "pixtex reference";

std::unique_ptr<model::Pipeline> make_pipeline() { return reference::make_pipeline(); }

}  // namespace pixtex::osmesa
