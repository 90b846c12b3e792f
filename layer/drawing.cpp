// The commands that make fragments, and ReadPixels.
#include "layer/client_image.h"
#include "layer/commands.h"
#include "layer/imaging.h"
#include "layer/shading.h"

namespace pixtex::layer {
namespace {

void start_shading(Context& context, Source source) {
  if (context.is_in_primitive) return;
  if (!shade(context, source, context.draw_loan.emplace(context.gl))) context.draw_loan.reset();
}

// Mesa holds bitmaps back, and would look for the shader's textures after they were unbound.
void finish_bitmap(Context& context) {
  if (context.draw_loan && !context.is_in_primitive) context.gl.Flush();
  stop_shading(context);
}

// In a draw, Mesa maps only red and green, and leaves out the index shift and offset. So where the
// layer answers for the result, such pixels take the driver's other route through pixel transfer,
// that of a texture or a read, and are drawn as they leave it.
bool uses_maps(const Driver& gl, GLenum format) {
  return format == GL_COLOR_INDEX || gl.integer(GL_MAP_COLOR) != 0;
}

void draw_image(Context& context, const ClientImage& image) {
  context.gl.DrawPixels(image.extent.width, image.extent.height, image.format, image.type,
                        image.pixels);
}

void draw_mapped(Context& context, const std::optional<Colors>& colors, Extent extent) {
  if (colors) with_plain_image(context, *colors, extent, draw_image);
}

void draw_shaded(Context& context, const ClientImage& image) {
  Loan loan(context.gl);
  if (image.format == GL_DEPTH_COMPONENT) shade(context, Source::kRasterPosition, loan);
  if (becomes_rgba(image.format) && shade(context, Source::kColorPixels, loan) &&
      uses_maps(context.gl, image.format)) {
    return draw_mapped(context, unpack(context, image), image.extent);
  }
  draw_image(context, image);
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

void shade_geometry(Context& context) { start_shading(context, Source::kGeometry); }

void stop_shading(Context& context) {
  if (!context.is_in_primitive) context.draw_loan.reset();
}

void draw_pixels(Context& context, GLsizei width, GLsizei height, GLenum format, GLenum type,
                 const void* pixels) {
  submit_image(context, {{width, height}, format, type, pixels}, draw_shaded);
}

void copy_pixels(Context& context, GLint x, GLint y, GLsizei width, GLsizei height, GLenum type) {
  submit(context, [=](Context& now) {
    Loan loan(now.gl);
    if (type == GL_DEPTH) shade(now, Source::kRasterPosition, loan);
    if (type == GL_COLOR && shade(now, Source::kColorPixels, loan) && uses_maps(now.gl, GL_RGBA)) {
      return draw_mapped(now, read_framebuffer(now, x, y, {width, height}), {width, height});
    }
    now.gl.CopyPixels(x, y, width, height, type);
  });
}

void read_pixels(Context& context, GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                 GLenum type, void* pixels) {
  const Driver& gl = context.gl;
  if (!may_use_imaging(context) || !is_color_format(format)) {
    return gl.ReadPixels(x, y, width, height, format, type, pixels);
  }
  run_unlisted(context, [&](Context& now) {
    const Imaging imaging = imaging_of(now);
    if (imaging.is_idle()) return gl.ReadPixels(x, y, width, height, format, type, pixels);
    std::optional<Colors> colors = read_framebuffer(now, x, y, {width, height});
    if (!colors) return;
    imaging.apply(*colors, gl.framebuffer_format());
    finish_reading(*colors, format, gl.clamps(GL_CLAMP_READ_COLOR));
    pack(now, *colors, {width, height}, format, type, pixels);
  });
}

void bitmap(Context& context, GLsizei width, GLsizei height, GLfloat x, GLfloat y, GLfloat x_move,
            GLfloat y_move, const GLubyte* bits) {
  // An empty bitmap only moves the raster position, so it has no use for a shader or for its bits.
  if (width == 0 || height == 0) {
    return submit(context, [=](Context& now) {
      now.gl.Bitmap(width, height, x, y, x_move, y_move, nullptr);
    });
  }
  perform(context, [](Context& now) { start_shading(now, Source::kRasterPosition); });
  context.gl.Bitmap(width, height, x, y, x_move, y_move, bits);
  perform(context, finish_bitmap);
}

void begin_primitive(Context& context, GLenum mode) {
  if (mode > GL_TRIANGLE_STRIP_ADJACENCY) return context.gl.Begin(mode);
  perform(context, [](Context& now) {
    shade_geometry(now);
    now.is_in_primitive = true;
  });
  if (context.compilation) context.compilation->is_in_primitive = true;
  context.gl.Begin(mode);
}

void end_primitive(Context& context) {
  context.gl.End();
  if (context.compilation) context.compilation->is_in_primitive = false;
  perform(context, [](Context& now) {
    now.is_in_primitive = false;
    stop_shading(now);
  });
}

}  // namespace pixtex::layer
