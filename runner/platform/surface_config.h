// Chooses among the configurations that EGL or GLX offers.
#pragma once

#include <vector>

#include "image/image.h"
#include "model/color.h"

namespace pixtex::platform {

struct SurfaceConfig {
  void* handle;
  model::ColorFormat color;
  int depth_bits;
  int stencil_bits;
  int samples;
};

// The handle of one with exactly this format and no multisampling, and with a test's depth and
// stencil if there is such a one. Null if there is none.
void* best_config(const std::vector<SurfaceConfig>& configs, image::Format format);
// For a context that will draw to a framebuffer object. Null only if there is none at all.
void* any_config(const std::vector<SurfaceConfig>& configs);

}  // namespace pixtex::platform
