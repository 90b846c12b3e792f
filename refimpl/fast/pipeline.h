// The fast path. Each command is planned as a program of SIMD steps (program.h), which then runs on
// spans of pixels. docs/performance.md describes the design.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "model/pipeline.h"

namespace pixtex::fast {

// The subjects of api/extensions.txt that it implements. It advertises no other.
inline constexpr auto kExtensions = std::to_array<std::string_view>(
    {"GL_SGIX_pixel_texture", "GL_SGIS_pixel_texture", "GL_SGIX_pixel_texture_bits",
     "GL_SGIX_pixel_texture_lod", "GL_SGIX_texture_scale_bias", "GL_SGIX_color_table_index_mode"});

// None of these changes a result.
struct Options {
  // One of simd_targets(). If empty, PIXTEX_SIMD names it; failing that, it is the best.
  std::string simd_target;
  // The most threads that a command uses. If 0, PIXTEX_THREADS says; failing that, one a CPU.
  int threads = 0;
  // Commands are planned as if they had this many times their pixels. With some thousands, small
  // draws reach the tables, prepared textures and threads that only large ones repay.
  int size_factor = 1;
};

// The instruction sets that both this build and this CPU have, best first.
std::vector<std::string> simd_targets();

// Throws std::runtime_error if an option, or the variable that stands in for it, has a bad value.
std::unique_ptr<model::Pipeline> make_pipeline(const Options& options = {});

}  // namespace pixtex::fast
