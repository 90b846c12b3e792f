#include "fast/pipeline.h"
#include "osmesa/library.h"

namespace pixtex::osmesa {

const char* const kRenderer = "pixtex fast";

std::unique_ptr<model::Pipeline> make_pipeline() { return fast::make_pipeline(); }

}  // namespace pixtex::osmesa
