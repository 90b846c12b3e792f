// A driver with the least sizes that the texts demand. They name no size for the framebuffer, which
// is that of a VGA screen.
#include "legal_drivers/legal_driver.h"

namespace pixtex::legal {

Driver describe_driver() {
  return {.lacks = {"GL_ARB_half_float_pixel", "GL_ARB_texture_float",
                    "GL_ARB_texture_non_power_of_two", "GL_ARB_window_pos", "GL_SGIS_color_range"},
          .framebuffer_types = {GL_UNSIGNED_BYTE},
          .stores_eight_bits = true,
          .limits = Limits{.framebuffer = 640,
                           .texture = 64,
                           .texture_3d = 16,
                           .texture_4d = 16,
                           .table = 32,
                           .texture_table = 256,
                           .pixel_map = 32,
                           .least_scale_or_bias = 0,
                           .greatest_scale_or_bias = 1}};
}

}  // namespace pixtex::legal
