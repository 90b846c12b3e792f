#include "platform/surface_config.h"

#include "model/framebuffer.h"

namespace pixtex::platform {

Configs best_config(const std::vector<SurfaceConfig>& configs, image::Format format) {
  Configs best;
  int best_score = -1;
  for (const SurfaceConfig& config : configs) {
    if (config.color != image::resolution_of(format) || config.samples > 0) continue;
    const int score = (config.depth_bits == model::kDepthBits ? 1 : 0) +
                      (config.stencil_bits == model::kStencilBits ? 1 : 0);
    if (score <= best_score) continue;
    best = {config.config};
    best_score = score;
  }
  return best;
}

Configs any_config(const std::vector<SurfaceConfig>& configs) {
  const Configs usual = best_config(configs, image::Format::kRgba8);
  return !usual.empty() || configs.empty() ? usual : Configs{configs.front().config};
}

}  // namespace pixtex::platform
