#pragma once

#include "gl/context.h"

namespace pixtex::gl {

// Raises INVALID_ENUM for a target that is not one of the four.
TextureObject& bound_texture(const Context& gl, GLenum target);

}  // namespace pixtex::gl
