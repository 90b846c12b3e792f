// The texture that fixed-function texturing would apply now, which a shader has to be told.
#pragma once

#include "layer/context.h"

namespace pixtex::layer {

struct Sampling {
  GLenum target;
  GLenum base_format;
  std::array<int, 4> size;  // of the base level, without its border
  int border;
  GLenum internal_format;
  int base_level;
  int last_level;  // that the filter can reach
  GLenum min_filter;
  GLenum mag_filter;
  TextureState* state;  // null if the texture has never used the extensions

  [[nodiscard]] bool has_post_filter() const {
    return state != nullptr && !state->parameters.post_filter.is_identity();
  }
  [[nodiscard]] bool is_wide() const {
    return state != nullptr && state->wide_levels.contains(base_level);
  }
};

// For the active unit. Nothing if texturing is off, or its texture is incomplete.
std::optional<Sampling> sampling_of(Context& context);

// What the program uses that the shaders do not reproduce. Null if there is nothing.
const char* find_obstacle(Context& context);

}  // namespace pixtex::layer
