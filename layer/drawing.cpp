// The commands that make fragments, and ReadPixels.
#include "layer/commands.h"
#include "layer/imaging.h"
#include "layer/pixel_conversion.h"

namespace pixtex::layer {
namespace {

// In a draw, Mesa maps only red and green, and leaves out the index shift and offset. So where the
// layer answers for the result, such pixels take the driver's other route through pixel transfer,
// that of a texture or a read, and are drawn as they leave it.
bool uses_maps(const Driver& gl, GLenum format) {
  return format == GL_COLOR_INDEX || gl.integer(GL_MAP_COLOR) != 0;
}

void draw_image(const Driver& gl, const ClientImage& image) {
  gl.DrawPixels(image.extent.width, image.extent.height, image.format, image.type, image.pixels);
}

void draw_mapped(Context& context, const std::optional<Colors>& colors, Extent extent) {
  if (!colors) return;
  with_plain_image(context, *colors, extent,
                   [&](const ClientImage& image) { draw_image(context.gl, image); });
}

// OpenGL 1.2.1, 4.3.2: the steps of ReadPixels that GetTexImage, which packs the result, lacks.
void finish_reading(Colors& colors, GLenum format, bool clamps) {
  for (Color& color : colors) {
    if (format == GL_LUMINANCE || format == GL_LUMINANCE_ALPHA) color[0] += color[1] + color[2];
    if (!clamps) continue;
    for (float& value : color) value = saturate(value);
  }
}

}  // namespace

void draw_pixels(Context& context, GLsizei width, GLsizei height, GLenum format, GLenum type,
                 const void* pixels) {
  const ClientImage image{{width, height}, format, type, pixels};
  ScopedState state(context.gl);
  if (format == GL_DEPTH_COMPONENT) shade(context, Source::kRasterPosition, state);
  if (becomes_rgba(format) && shade(context, Source::kColorPixels, state) &&
      uses_maps(context.gl, format)) {
    return draw_mapped(context, unpack(context, image), image.extent);
  }
  draw_image(context.gl, image);
}

void copy_pixels(Context& context, GLint x, GLint y, GLsizei width, GLsizei height, GLenum type) {
  ScopedState state(context.gl);
  if (type == GL_DEPTH) shade(context, Source::kRasterPosition, state);
  if (type == GL_COLOR && shade(context, Source::kColorPixels, state) &&
      uses_maps(context.gl, GL_RGBA)) {
    return draw_mapped(context, read_framebuffer(context, x, y, {width, height}), {width, height});
  }
  context.gl.CopyPixels(x, y, width, height, type);
}

void read_pixels(Context& context, GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                 GLenum type, void* pixels) {
  const Driver& gl = context.gl;
  if (!may_use_imaging(context) || !is_color_format(format)) {
    return gl.ReadPixels(x, y, width, height, format, type, pixels);
  }
  const OutsideList outside_list(context);
  const Imaging imaging = imaging_of(context);
  if (imaging.is_idle()) return gl.ReadPixels(x, y, width, height, format, type, pixels);
  std::optional<Colors> colors = read_framebuffer(context, x, y, {width, height});
  if (!colors) return;
  imaging.apply(*colors, gl.framebuffer_format());
  finish_reading(*colors, format, gl.clamps(GL_CLAMP_READ_COLOR));
  pack(context, *colors, {width, height}, format, type, pixels);
}

void bitmap(Context& context, GLsizei width, GLsizei height, GLfloat x, GLfloat y, GLfloat x_move,
            GLfloat y_move, const GLubyte* bits) {
  ScopedState state(context.gl);
  // An empty bitmap only moves the raster position.
  const bool is_shaded = width > 0 && height > 0 && shade(context, Source::kRasterPosition, state);
  context.gl.Bitmap(width, height, x, y, x_move, y_move, bits);
  // Mesa holds bitmaps back, and draws them under the state of a later call, though not those of
  // its own lists. Only a flush is sure to end that.
  if (is_shaded || context.list_nesting > 0) context.gl.Flush();
}

void begin_primitive(Context& context, GLenum mode) {
  const Driver& gl = context.gl;
  // After a Begin there is no asking whether the driver took it, so an empty primitive goes first.
  const bool is_accepted = context.accepts([&] {
    gl.Begin(mode);
    gl.End();
  });
  if (!is_accepted) {
    // A driver with several error flags still has that of the End.
    gl.GetError();
    return;
  }
  context.list_base = gl.integer(GL_LIST_BASE);
  if (!shade(context, Source::kGeometry, context.primitive_state.emplace(gl))) {
    context.primitive_state.reset();
  }
  context.is_in_primitive = true;
  gl.Begin(mode);
}

void end_primitive(Context& context) {
  context.gl.End();
  context.is_in_primitive = false;
  context.primitive_state.reset();
}

}  // namespace pixtex::layer
