#include "platform/surface_config.h"

#include "model/framebuffer.h"

namespace pixtex::platform {

void* best_config(const std::vector<SurfaceConfig>& configs, image::Format format) {
  void* best = nullptr;
  int best_score = -1;
  for (const SurfaceConfig& config : configs) {
    if (config.color != image::resolution_of(format) || config.samples > 0) continue;
    const int score = (config.depth_bits == model::kDepthBits ? 1 : 0) +
                      (config.stencil_bits == model::kStencilBits ? 1 : 0);
    if (score <= best_score) continue;
    best = config.handle;
    best_score = score;
  }
  return best;
}

void* any_config(const std::vector<SurfaceConfig>& configs) {
  void* const usual = best_config(configs, image::Format::kRgba8);
  return usual != nullptr || configs.empty() ? usual : configs.front().handle;
}

}  // namespace pixtex::platform
