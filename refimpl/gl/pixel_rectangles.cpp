// DrawPixels, CopyPixels, ReadPixels and Bitmap.
#include <cmath>

#include "gl/client_image.h"
#include "gl/commands.h"
#include "gl/meanings.h"
#include "gl/resolve.h"

namespace pixtex::gl {
namespace {

using model::Buffer;

constexpr Meaning<Buffer> kCopyTypes[] = {
    {GL_COLOR, Buffer::kColor}, {GL_DEPTH, Buffer::kDepth}, {GL_STENCIL, Buffer::kStencil}};

Buffer buffer_for(model::PixelEncoding encoding) {
  if (encoding.format == model::PixelFormat::kDepthComponent) return Buffer::kDepth;
  return encoding.format == model::PixelFormat::kStencilIndex ? Buffer::kStencil : Buffer::kColor;
}

void require_buffer(const Context& gl, Buffer buffer) {
  require(buffer != Buffer::kDepth || gl.options.has_depth, GL_INVALID_OPERATION);
  require(buffer != Buffer::kStencil || gl.options.has_stencil, GL_INVALID_OPERATION);
}

// [core.invalid-raster-position]
void draw_rectangle(Context& gl, const model::PixelSource& source) {
  const model::Extent size = size_of(source);
  if (!gl.state.current.raster_is_valid || size[0] == 0 || size[1] == 0) return;
  gl.pipeline->draw_pixels(draw_state(gl), source, gl.framebuffer);
}

// Far enough from the limits of int for a bitmap's size to be added.
int bitmap_corner(float raster, float origin) {
  return std::clamp(nearest_int(std::floor(static_cast<double>(raster) - origin)), -(1 << 30),
                    1 << 30);
}

}  // namespace

void glDrawPixels(Context& gl, GLsizei width, GLsizei height, GLenum format, GLenum type,
                  const void* pixels) {
  const ClientImage image(gl, {width, height, 1, 1}, 2, format, type, pixels);
  submit(gl, [=](Context& gl) {
    require_buffer(gl, buffer_for(image.encoding()));
    draw_rectangle(gl, image.source());
  });
}

void glCopyPixels(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height, GLenum type) {
  submit(gl, [=](Context& gl) {
    const Buffer buffer = known(value_of(kCopyTypes, type));
    check_size({width, height});
    require_buffer(gl, buffer);
    draw_rectangle(gl, model::FramebufferRegion{&gl.framebuffer, {x, y, width, height}, buffer});
  });
}

void glReadPixels(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                  GLenum type, void* pixels) {
  gl.require_outside_primitive();
  const model::PixelEncoding encoding = checked_encoding(format, type);
  require(encoding.format != model::PixelFormat::kColorIndex, GL_INVALID_OPERATION);
  const Buffer buffer = buffer_for(encoding);
  require_buffer(gl, buffer);
  const model::TargetImage target = packed_image(gl, encoding, {width, height, 1, 1}, 2, pixels);
  if (target.layout.length == 0) return;
  gl.pipeline->read_pixels(transfer_state(gl), {&gl.framebuffer, {x, y, width, height}, buffer},
                           target);
}

// [core.bitmap]
void glBitmap(Context& gl, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig,
              GLfloat xmove, GLfloat ymove, const GLubyte* bitmap) {
  const ClientImage image(gl, {width, height, 1, 1}, 2, GL_COLOR_INDEX, GL_BITMAP, bitmap);
  submit(gl, [=](Context& gl) {
    const model::SourceImage source = image.source();
    CurrentGroup& current = gl.state.current;
    if (!current.raster_is_valid) return;
    model::RasterPosition& raster = current.raster;
    if (source.layout.length > 0) {
      gl.pipeline->draw_bitmap(draw_state(gl), source, bitmap_corner(raster.x, xorig),
                               bitmap_corner(raster.y, yorig), gl.framebuffer);
    }
    current.raster_is_valid = std::isfinite(raster.x + xmove) && std::isfinite(raster.y + ymove);
    if (!current.raster_is_valid) return;
    raster.x += xmove;
    raster.y += ymove;
  });
}

}  // namespace pixtex::gl
