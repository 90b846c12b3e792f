/* Converts a PNG from RGB to JPEG's YCbCr by drawing it through a 3D texture.
 *
 *   cc color_conversion.c $(pkg-config --cflags --libs pixtex-fast libpng)
 *   ./a.out in.png out.png
 */
#define GL_GLEXT_PROTOTYPES
#include <pixtex/osmesa.h>
#include <pixtex/tokens.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 32 };

/* Any function of a colour would do. */
static void convert(float r, float g, float b, float* out) {
  const float y = 0.299F * r + 0.587F * g + 0.114F * b;
  out[0] = y;
  out[1] = 0.5F + (b - y) / 1.772F;
  out[2] = 0.5F + (r - y) / 1.402F;
}

static void load_table(void) {
  static float table[SIZE][SIZE][SIZE][3];
  const float step = 1.0F / (SIZE - 1);
  for (int b = 0; b < SIZE; ++b) {
    for (int g = 0; g < SIZE; ++g) {
      for (int r = 0; r < SIZE; ++r) {
        convert((float)r * step, (float)g * step, (float)b * step, table[b][g][r]);
      }
    }
  }
  glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB16, SIZE, SIZE, SIZE, 0, GL_RGB, GL_FLOAT, table);
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
  glEnable(GL_TEXTURE_3D);
}

/* The table's first and last entries lie at the centres of its outer texels, not at 0 and 1. */
static void aim_at_texel_centres(void) {
  const GLenum scales[] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE};
  const GLenum biases[] = {GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS};
  for (int i = 0; i < 3; ++i) {
    glPixelTransferf(scales[i], (SIZE - 1.0F) / SIZE);
    glPixelTransferf(biases[i], 0.5F / SIZE);
  }
}

static int fail(const char* what, const char* why) {
  fprintf(stderr, "%s: %s\n", what, why);
  return 1;
}

int main(int argc, char** argv) {
  if (argc != 3) return fail("usage", "color_conversion IN.png OUT.png");
  png_image png = {.version = PNG_IMAGE_VERSION};
  if (!png_image_begin_read_from_file(&png, argv[1])) return fail(argv[1], png.message);
  png.format = PNG_FORMAT_RGBA;
  const GLsizei width = (GLsizei)png.width;
  const GLsizei height = (GLsizei)png.height;
  void* in = calloc((size_t)png.width * png.height, 4);
  void* out = calloc((size_t)png.width * png.height, 4);
  if (!in || !out) return fail(argv[1], "too large");
  if (!png_image_finish_read(&png, NULL, in, 0, NULL)) return fail(argv[1], png.message);

  OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
  if (!OSMesaMakeCurrent(context, out, GL_UNSIGNED_BYTE, width, height))
    return fail("OSMesa", "no context");
  load_table();
  aim_at_texel_centres();
  glEnable(GL_PIXEL_TEX_GEN_SGIX); /* Red, green and blue become s, t and r. */
  glDrawPixels(width, height, GL_RGBA, GL_UNSIGNED_BYTE, in);
  glFinish();
  if (glGetError() != GL_NO_ERROR) return fail("GL", "a call failed");

  if (!png_image_write_to_file(&png, argv[2], 0, out, 0, NULL)) return fail(argv[2], png.message);
  OSMesaDestroyContext(context);
  free(in);
  free(out);
  return 0;
}
