// SGIS_texture4D. The driver's 2D array texture stands for a 4D one, with its name, binding and
// parameters. A layer holds a volume, whose images lie one above the other, border and all.
#pragma once

#include "layer/context.h"

namespace pixtex::layer {

// MAX_4D_TEXTURE_SIZE_SGIS. A larger texture is accepted if it fits.
int largest_4d_side(const Context& context);

// Of the texture that is bound to the active unit, or of the proxy.
Shape4D shape_4d(Context& context, GLenum target);

void get_tex_image_4d(Context& context, GLint level, GLenum format, GLenum type, void* pixels);

}  // namespace pixtex::layer
