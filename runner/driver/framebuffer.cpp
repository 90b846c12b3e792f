#include "driver/framebuffer.h"

#include <fmt/format.h>

#include <algorithm>

namespace pixtex::driver {
namespace {

void check_bit_depths(const EntryPoints& gl, image::Format format) {
  const std::array bits = {gl.integer(GL_RED_BITS), gl.integer(GL_GREEN_BITS),
                           gl.integer(GL_BLUE_BITS), gl.integer(GL_ALPHA_BITS)};
  if (bits == image::resolution_of(format).bits) return;
  if (bits[model::kRed] <= 0) throw Broken("glGetIntegerv(GL_RED_BITS) gives no bit depth");
  throw Unavailable(Skip::Kind::kFormat, image::name_of(format), {bits.begin(), bits.end()});
}

void check_viewport_limit(const EntryPoints& gl, const cases::Framebuffer& framebuffer) {
  std::array<GLint, 16> limit{};
  PIXTEX_GL(gl, glGetIntegerv)(GL_MAX_VIEWPORT_DIMS, limit.data());
  if (limit[0] > 0 && (framebuffer.width > limit[0] || framebuffer.height > limit[1])) {
    throw no_such_size(limit[0], limit[1]);
  }
}

// Without its clamps, ARB_color_buffer_float has the range that SGIS_color_range gives.
void extend_color_range(const EntryPoints& gl, image::Format format) {
  const Features& features = gl.features();
  if (features.supplies("GL_ARB_color_buffer_float")) {
    const auto clamp = gl.load<PFNGLCLAMPCOLORPROC>(
        features.advertises("GL_VERSION_3_0") ? "glClampColor" : "glClampColorARB");
    for (const GLenum stage :
         {GL_CLAMP_VERTEX_COLOR, GL_CLAMP_FRAGMENT_COLOR, GL_CLAMP_READ_COLOR}) {
      clamp(stage, GL_FALSE);
    }
  } else if (!features.supplies("GL_SGIS_color_range")) {
    throw Unavailable(Skip::Kind::kColorRange, image::name_of(format));
  }
}

}  // namespace

Unavailable no_such_format(image::Format format) {
  return {Skip::Kind::kFormat, image::name_of(format)};
}

Unavailable no_such_size(int largest_width, int largest_height) {
  return {Skip::Kind::kFramebufferSize, "", {1.0 * largest_width, 1.0 * largest_height}};
}

void prepare_framebuffer(const EntryPoints& gl, const cases::Framebuffer& framebuffer) {
  check_bit_depths(gl, framebuffer.format);
  check_viewport_limit(gl, framebuffer);
  if (image::resolution_of(framebuffer.format).is_float) extend_color_range(gl, framebuffer.format);

  // GL itself starts with the raster position at the window's origin, and with clear values of 0
  // for colour and stencil and 1 for depth.
  PIXTEX_GL(gl, glDisable)(GL_DITHER);
  PIXTEX_GL(gl, glViewport)(0, 0, framebuffer.width, framebuffer.height);
  PIXTEX_GL(gl, glScissor)(0, 0, framebuffer.width, framebuffer.height);
  PIXTEX_GL(gl, glClear)(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
  if (const auto errors = gl.take_errors(); !errors.empty()) {
    throw Broken(fmt::format("the driver raised error {:#06x} while a new context was cleared",
                             errors.front()));
  }
}

}  // namespace pixtex::driver
