// A driver of OpenGL 1.2's time: eight bits a channel everywhere, and no floats.
#include "legal_drivers/legal_driver.h"

namespace pixtex::legal {

Driver describe_driver() {
  return {.lacks = {"GL_ARB_half_float_pixel", "GL_ARB_texture_float",
                    "GL_ARB_texture_non_power_of_two", "GL_ARB_window_pos", "GL_SGIS_color_range"},
          .framebuffer_types = {GL_UNSIGNED_BYTE},
          .stores_eight_bits = true,
          .limits = Limits{.framebuffer = 4096,
                           .texture = 4096,
                           .texture_3d = 128,
                           .texture_4d = 16,
                           .table = 4096,
                           .texture_table = 256,
                           .pixel_map = 256,
                           .least_scale_or_bias = -8,
                           .greatest_scale_or_bias = 8}};
}

}  // namespace pixtex::legal
