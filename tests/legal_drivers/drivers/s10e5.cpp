// The kind of driver that the bits and lod drafts were written for. It has an s10e5 framebuffer,
// through SGIS_color_range, and neither half-float pixels nor float textures.
#include "legal_drivers/legal_driver.h"

namespace pixtex::legal {

Driver describe_driver() {
  return {.lacks = {"GL_ARB_half_float_pixel", "GL_ARB_texture_float",
                    "GL_ARB_texture_non_power_of_two", "GL_ARB_window_pos"},
          .framebuffer_types = {GL_UNSIGNED_BYTE, GL_HALF_FLOAT}};
}

}  // namespace pixtex::legal
