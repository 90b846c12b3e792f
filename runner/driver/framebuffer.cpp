#include "driver/framebuffer.h"

#include <fmt/format.h>

#include <array>

#include "driver/plain_state.h"

namespace pixtex::driver {
namespace {

constexpr GLbitfield kEveryBuffer =
    GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;

// Without its clamps, ARB_color_buffer_float has the range that SGIS_color_range gives.
void turn_off_clamps(const EntryPoints& gl) {
  const char* const name =
      gl.features().advertises("GL_VERSION_3_0") ? "glClampColor" : "glClampColorARB";
  for (const GLenum stage : {GL_CLAMP_VERTEX_COLOR, GL_CLAMP_FRAGMENT_COLOR, GL_CLAMP_READ_COLOR}) {
    gl.load<PFNGLCLAMPCOLORPROC>(name)(stage, GL_FALSE);
    gl.expect_no_error({name, stage});
  }
}

}  // namespace

std::optional<Skip> shortfall_of(const EntryPoints& gl, const cases::Framebuffer& framebuffer) {
  const std::string format(image::name_of(framebuffer.format));
  const model::ColorFormat wanted = image::resolution_of(framebuffer.format);
  const std::array bits = {gl.integer(GL_RED_BITS), gl.integer(GL_GREEN_BITS),
                           gl.integer(GL_BLUE_BITS), gl.integer(GL_ALPHA_BITS)};
  if (bits[model::kRed] <= 0) throw Broken("glGetIntegerv(GL_RED_BITS) gives no bit depth");
  if (bits != wanted.bits) return Skip{Skip::Kind::kFormat, format, {bits.begin(), bits.end()}};

  const std::vector<double> largest = gl.limit("GL_MAX_VIEWPORT_DIMS", 2);
  if (largest[0] > 0 && (framebuffer.width > largest[0] || framebuffer.height > largest[1])) {
    return Skip{Skip::Kind::kFramebufferSize, "", largest};
  }
  if (wanted.is_float && !gl.features().supplies("GL_ARB_color_buffer_float") &&
      !gl.features().supplies("GL_SGIS_color_range")) {
    return Skip{Skip::Kind::kColorRange, format};
  }
  return std::nullopt;
}

Skip refused_size(const cases::Framebuffer& framebuffer) {
  return {Skip::Kind::kRefusedSize,
          std::string(image::name_of(framebuffer.format)),
          {1.0 * framebuffer.width, 1.0 * framebuffer.height}};
}

void expect_framebuffer(const EntryPoints& gl, const cases::Framebuffer& framebuffer) {
  if (const auto skip = shortfall_of(gl, framebuffer))
    throw Broken("a context lacks what the driver had just granted: " + to_string(*skip));
}

void prepare_context(const EntryPoints& gl, const cases::Framebuffer& framebuffer) {
  if (image::resolution_of(framebuffer.format).is_float &&
      gl.features().supplies("GL_ARB_color_buffer_float")) {
    turn_off_clamps(gl);
  }
  // GL itself starts with the raster position at the window's origin, and with clear values of 0
  // for colour and stencil and 1 for depth.
  PIXTEX_CHECKED(gl, glDisable, GL_DITHER);
  PIXTEX_CHECKED(gl, glViewport, 0, 0, framebuffer.width, framebuffer.height);
  PIXTEX_CHECKED(gl, glScissor, 0, 0, framebuffer.width, framebuffer.height);
  PIXTEX_CHECKED(gl, glClear, kEveryBuffer);
}

void clear_buffers(const EntryPoints& gl) {
  const PlainState state = PlainState::for_clearing(gl);
  PIXTEX_CHECKED(gl, glClear, kEveryBuffer);
  state.restore();
}

std::string describe(const cases::Framebuffer& framebuffer) {
  return fmt::format("{} framebuffer{}", image::name_of(framebuffer.format),
                     framebuffer.layout_in_words());
}

}  // namespace pixtex::driver
