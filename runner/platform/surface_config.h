// Chooses among the configurations that EGL or GLX offers.
#pragma once

#include <vector>

#include "image/image.h"
#include "model/color.h"
#include "platform/window_system.h"

namespace pixtex::platform {

struct SurfaceConfig {
  std::shared_ptr<const Config> config;
  model::ColorFormat color;
  int depth_bits;
  int stencil_bits;
  int samples;
};

// One with exactly this format and no multisampling, and with a test's depth and stencil if there
// is such a one. Empty if there is none.
Configs best_config(const std::vector<SurfaceConfig>& configs, image::Format format);
// For a context that will draw to a framebuffer object. Empty only if there is none at all.
Configs any_config(const std::vector<SurfaceConfig>& configs);

}  // namespace pixtex::platform
