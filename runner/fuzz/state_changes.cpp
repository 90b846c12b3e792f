// Random changes to the state of the pixel path and of the fragment operations.
#include "fuzz/author.h"

namespace pixtex::fuzz {
namespace {

void change_pixel_maps(Author& author) {
  for (int i = author.between(1, 6); i > 0; --i) {
    const int map = author.between(GL_PIXEL_MAP_S_TO_S, GL_PIXEL_MAP_A_TO_A);
    author.call(
        author.one_in(2) ? "glPixelMapfv" : "glPixelMapusv",
        {map, map < GL_PIXEL_MAP_R_TO_R ? 1 << author.between(0, 6) : author.between(1, 40)});
  }
  author.call("glPixelTransferi",
              {author.among({GL_MAP_COLOR, GL_MAP_COLOR, GL_MAP_STENCIL}), !author.one_in(4)});
}

void change_color_matrix(Author& author) {
  author.call("glMatrixMode", {GL_COLOR});
  if (author.one_in(2)) {
    author.call("glLoadMatrixf", {}, author.numbers(16, -0.5, 1));
  } else {
    author.call("glLoadIdentity");
    if (author.one_in(2)) author.call("glScalef", author.numbers(3, -1, 2));
  }
  author.call("glMatrixMode", {GL_MODELVIEW});
}

void change_stencil_state(Author& author) {
  const auto operation = [&] {
    return author.among({GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT});
  };
  author.toggle(GL_STENCIL_TEST);
  author.call("glStencilFunc",
              {author.between(GL_NEVER, GL_ALWAYS), author.between(-1, 260), author.bits()});
  author.call("glStencilOp", {operation(), operation(), operation()});
  if (author.one_in(3)) author.call("glStencilMask", {author.bits()});
}

void change_blend_state(Author& author) {
  const auto factor = [&](double own, double other) {
    if (author.one_in(3)) return author.among({GL_ZERO, GL_ONE, own, own + 1, other});
    return static_cast<double>(author.one_in(3)
                                   ? author.between(GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_ALPHA)
                                   : author.between(GL_SRC_ALPHA, GL_ONE_MINUS_DST_ALPHA));
  };
  author.toggle(GL_BLEND);
  author.call("glBlendFunc",
              {factor(GL_DST_COLOR, GL_SRC_ALPHA_SATURATE), factor(GL_SRC_COLOR, GL_ONE)});
  author.call("glBlendColor", author.numbers(4, -0.5, 1.5));
  author.call("glBlendEquation", {author.among({GL_FUNC_ADD, GL_FUNC_ADD, GL_FUNC_SUBTRACT,
                                                GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX})});
}

}  // namespace

void change_pixel_store(Author& author) {
  // The tokens of each side run SWAP_BYTES, LSB_FIRST, ROW_LENGTH, SKIP_ROWS, SKIP_PIXELS,
  // ALIGNMENT.
  const int side = author.one_in(3) ? GL_PACK_SWAP_BYTES : GL_UNPACK_SWAP_BYTES;
  author.call("glPixelStorei", {side + 5, 1 << author.between(0, 3)});
  if (author.one_in(3))
    author.call("glPixelStorei", {side + author.between(0, 1), author.between(0, 1)});
  if (author.one_in(2))
    author.call("glPixelStorei", {side + author.between(3, 4), author.between(0, 9)});
  // Rows that are written must not overlap, or the result would depend on their order.
  if (side == GL_UNPACK_SWAP_BYTES && author.one_in(2)) {
    author.call("glPixelStorei", {author.among({GL_UNPACK_ROW_LENGTH, GL_UNPACK_IMAGE_HEIGHT,
                                                GL_UNPACK_IMAGE_DEPTH_SGIS, GL_UNPACK_SKIP_IMAGES,
                                                GL_UNPACK_SKIP_VOLUMES_SGIS}),
                                  author.between(0, 11)});
  }
}

void change_transfer(Author& author) {
  switch (author.between(0, 6)) {
    case 0: return change_pixel_maps(author);
    case 1: return change_color_matrix(author);
    case 2:
      return author.call(
          "glPixelTransferi",
          {author.among({GL_INDEX_SHIFT, GL_INDEX_OFFSET}),
           author.one_in(8) ? author.between(-300, 300) * (author.one_in(4) ? 1 << 22 : 1)
                            : author.between(-5, 5)});
    case 3:
      return author.call("glPixelTransferf", {author.between(GL_POST_COLOR_MATRIX_RED_SCALE,
                                                             GL_POST_COLOR_MATRIX_ALPHA_BIAS),
                                              author.number(-0.5, 1.5)});
    case 4:
      return author.call("glPixelTransferf",
                         {author.between(GL_DEPTH_SCALE, GL_DEPTH_BIAS), author.number(-0.5, 1.5)});
    default:
      return author.call(
          "glPixelTransferf",
          {author.among({GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE}) +
               author.between(0, 1),
           author.number(-0.5, 2)});
  }
}

void change_color_table(Author& author) {
  const double target = author.among({GL_COLOR_TABLE, GL_POST_CONVOLUTION_COLOR_TABLE,
                                      GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_TEXTURE_COLOR_TABLE_SGI,
                                      GL_TEXTURE_COLOR_TABLE_SGI});
  if (author.one_in(4)) {
    author.call("glColorTableParameterfvSGI",
                {target, author.between(GL_COLOR_TABLE_SCALE, GL_COLOR_TABLE_BIAS)},
                author.numbers(4, -0.5, 1.5));
  }
  const double width = 1 << (author.one_in(2000) ? 16
                             : author.one_in(10) ? author.between(6, 9)
                                                 : author.between(0, 5));
  if (author.one_in(8)) {
    author.call("glCopyColorTableSGI", {target, author.internal_format(), author.between(-1, 3),
                                        author.between(0, 1), width});
  } else if (author.one_in(4)) {
    author.call("glColorSubTable", join({{target, author.among({0, 1, 2}), author.among({1, 2})},
                                         author.color_encoding(false)}));
  } else {
    author.call("glColorTableSGI",
                join({{target, author.internal_format(), width}, author.color_encoding(false)}));
  }
  author.toggle(target);
  author.table_target = target;
}

void change_raster(Author& author) {
  author.call("glColor4f", author.numbers(4, -0.25, 1.25));
  author.call("glTexCoord4f", author.numbers(4, -0.5, 2));
  if (author.one_in(4)) {
    author.call("glRasterPos3f", author.numbers(3, -1.1, 0.5));
  } else {
    author.call("glWindowPos3f", {author.number(-4, author.script.framebuffer.width),
                                  author.number(-1, 3), author.number(0, 1)});
  }
  const auto factor = [&] {
    return author.one_in(2) ? author.among({1, 1, -1, 2, 0.5}) : author.number(-3, 3);
  };
  if (author.one_in(2)) author.call("glPixelZoom", {factor(), factor()});
}

void change_fragment_state(Author& author) {
  switch (author.between(0, 6)) {
    case 0:
      author.toggle(GL_SCISSOR_TEST);
      return author.call(
          "glScissor", {author.between(-2, 9), author.between(-1, 1),
                        author.between(0, author.script.framebuffer.width), author.between(0, 5)});
    case 1:
      author.toggle(GL_ALPHA_TEST);
      return author.call("glAlphaFunc", {author.between(GL_NEVER, GL_ALWAYS), author.number(0, 1)});
    case 2: return change_stencil_state(author);
    case 3:
      author.toggle(GL_DEPTH_TEST);
      author.call("glDepthMask", {!author.one_in(4)});
      return author.call("glDepthFunc", {author.between(GL_NEVER, GL_ALWAYS)});
    case 4:
      return author.call("glColorMask", {!author.one_in(3), !author.one_in(3), !author.one_in(3),
                                         !author.one_in(3)});
    default: return change_blend_state(author);
  }
}

}  // namespace pixtex::fuzz
