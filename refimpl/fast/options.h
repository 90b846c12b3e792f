// Resolves Options against the environment and the CPU.
#pragma once

#include "fast/bands.h"
#include "fast/kernels.h"
#include "fast/pipeline.h"

namespace pixtex::fast {

// Both throw std::runtime_error for a bad value.
const Kernels& choose_kernels(const Options& options);
Threading choose_threading(const Options& options);

}  // namespace pixtex::fast
