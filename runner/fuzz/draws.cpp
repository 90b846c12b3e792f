// Random commands that write the framebuffer, or read something back.
#include "fuzz/author.h"

namespace pixtex::fuzz {
namespace {

// Half of the time the framebuffer's own.
Numbers rectangle_size(Author& author) {
  const auto [format, width, height, order, is_top_down] = author.script.framebuffer;
  if (author.one_in(2)) return {static_cast<double>(width), static_cast<double>(height)};
  return {static_cast<double>(author.between(1, width + 3)),
          static_cast<double>(author.between(1, height + 1))};
}

Numbers rectangle(Author& author) {
  return join({{author.among({0, 0, 0, 1, 3, -2}), author.among({0, 0, 0, 1, -1})},
               rectangle_size(author)});
}

Numbers any_encoding(Author& author, bool with_indices) {
  if (author.one_in(40))
    return {with_indices ? author.among({GL_STENCIL_INDEX, GL_COLOR_INDEX}) : GL_STENCIL_INDEX,
            GL_BITMAP};
  if (author.one_in(8))
    return {author.among({GL_DEPTH_COMPONENT, GL_STENCIL_INDEX}), author.plain_type()};
  return author.color_encoding(with_indices);
}

void draw_geometry(Author& author) {
  author.call("glShadeModel", {author.among({GL_SMOOTH, GL_SMOOTH, GL_FLAT})});
  author.call("glPointSize", {author.between(1, 4)});
  const double q = author.number(0.5, 2);
  author.call("glBegin", {author.one_in(5) ? GL_POINTS : author.between(GL_TRIANGLES, GL_POLYGON)});
  for (int vertices = author.between(3, 4); vertices > 0; --vertices) {
    author.call("glColor4f", author.numbers(4, -0.25, 1.25));
    author.call("glTexCoord4f", join({author.numbers(3, -1, 3), {q}}));
    author.call("glVertex3f", author.numbers(3, -1.3, 1.3));
  }
  if (author.one_in(20)) author.call("glPixelTexGenSGIX", {GL_RGB});
  author.call("glEnd");
}

void clear_buffers(Author& author) {
  author.call("glClearColor", author.numbers(4, -0.25, 1.25));
  author.call("glClearDepth", {author.number(0, 1)});
  author.call("glClearStencil", {author.between(0, 300)});
  author.call("glClear", {author.bits() &
                          (GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)});
}

}  // namespace

void fill_buffers(Author& author) {
  const int width = author.script.framebuffer.width;
  const int height = author.script.framebuffer.height;
  author.call("glEnable", {GL_DEPTH_TEST});
  author.call("glDrawPixels", {width, height, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT});
  author.call("glDisable", {GL_DEPTH_TEST});
  author.call("glDrawPixels", {width, height, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE});
  author.call("glDrawPixels", {width, height, GL_RGBA, GL_FLOAT});
}

void draw(Author& author) {
  switch (author.between(0, 15)) {
    case 0: return draw_geometry(author);
    case 1: return clear_buffers(author);
    case 2:
      return author.call("glBitmap", join({rectangle_size(author), author.numbers(4, -2, 2)}));
    case 3:
    case 4:
    case 5:
      if (author.one_in(2)) change_raster(author);
      return author.call(
          "glCopyPixels",
          join({rectangle(author),
                {author.one_in(6) ? author.among({GL_DEPTH, GL_STENCIL}) : GL_COLOR}}));
    default:
      return author.call("glDrawPixels",
                         join({rectangle_size(author), any_encoding(author, true)}));
  }
}

void query(Author& author) {
  switch (author.between(0, 5)) {
    case 0:
      return author.call(
          "glGetTexImage",
          join(
              {{author.among({GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_4D_SGIS}), 0},
               author.color_encoding(false)}));
    case 1:
      return author.call("glGetColorTableSGI",
                         join({{author.among({GL_COLOR_TABLE, GL_TEXTURE_COLOR_TABLE_SGI})},
                               author.color_encoding(false)}));
    case 2:
      author.call("glGetFloatv", {author.among({GL_CURRENT_RASTER_POSITION, GL_COLOR_MATRIX,
                                                GL_PIXEL_TEX_GEN_MODE_SGIX})});
      author.call("glReadPixels", join({rectangle(author), {GL_DEPTH_COMPONENT, GL_UNSIGNED_INT}}));
      return author.call("glReadPixels",
                         join({rectangle(author), {GL_STENCIL_INDEX, GL_UNSIGNED_BYTE}}));
    default:
      return author.call("glReadPixels", join({rectangle(author), any_encoding(author, false)}));
  }
}

}  // namespace pixtex::fuzz
