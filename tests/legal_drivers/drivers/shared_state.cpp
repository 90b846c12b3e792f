// A driver that has SGIX_pixel_texture as other names for the state of SGIS_pixel_texture: one
// enable, and a mode that stands for the two colour sources. [ruling.separate-state]
#include "gl/entry_points.h"
#include "legal_drivers/legal_driver.h"

namespace pixtex::legal {
namespace {

GLint source_for(bool from_raster) {
  return from_raster ? GL_CURRENT_RASTER_COLOR : GL_PIXEL_GROUP_COLOR_SGIS;
}

void set_mode(Call& call) {
  const double mode = call.arguments[0];
  if (mode != GL_NONE && mode != GL_ALPHA && mode != GL_RGB && mode != GL_RGBA) return call.run();
  gl::entry::glPixelTexGenParameteriSGIS(GL_PIXEL_FRAGMENT_RGB_SOURCE_SGIS,
                                         source_for(mode == GL_RGB || mode == GL_RGBA));
  gl::entry::glPixelTexGenParameteriSGIS(GL_PIXEL_FRAGMENT_ALPHA_SOURCE_SGIS,
                                         source_for(mode == GL_ALPHA || mode == GL_RGBA));
}

void get_mode(const Call& call) {
  GLint rgb = 0;
  GLint alpha = 0;
  gl::entry::glGetPixelTexGenParameterivSGIS(GL_PIXEL_FRAGMENT_RGB_SOURCE_SGIS, &rgb);
  gl::entry::glGetPixelTexGenParameterivSGIS(GL_PIXEL_FRAGMENT_ALPHA_SOURCE_SGIS, &alpha);
  if (rgb == 0) return;  // refused, between Begin and End
  constexpr GLenum kModes[2][2] = {{GL_NONE, GL_ALPHA}, {GL_RGB, GL_RGBA}};
  call.answer(0, kModes[rgb == source_for(true) ? 1 : 0][alpha == source_for(true) ? 1 : 0]);
}

void share_state(Call& call) {
  if (call.command.name == "glPixelTexGenSGIX") return set_mode(call);
  if (call.is_get() && call.arguments[0] == GL_PIXEL_TEX_GEN_MODE_SGIX) return get_mode(call);
  if ((call.is_get() || call.argument("cap") != nullptr) &&
      call.arguments[0] == GL_PIXEL_TEX_GEN_SGIX) {
    call.arguments[0] = GL_PIXEL_TEXTURE_SGIS;
  }
  call.run();
}

}  // namespace

Driver describe_driver() { return {.intercept = share_state}; }

}  // namespace pixtex::legal
