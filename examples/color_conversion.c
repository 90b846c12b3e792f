/* Converts a PNG by drawing it through a 3D texture: that of a .cube file, or else one from RGB to
 * JPEG's YCbCr.
 *
 *   cc color_conversion.c $(pkg-config --cflags --libs pixtex-fast libpng)
 *   ./a.out in.png out.png [look.cube]
 */
#define GL_GLEXT_PROTOTYPES
#include <pixtex/osmesa.h>
#include <pixtex/tokens.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  int side;
  int is_3d;
  float (*entries)[3]; /* red runs fastest */
} Table;

static _Noreturn void fail(const char* what, const char* why) {
  fprintf(stderr, "%s: %s\n", what, why);
  exit(1);
}

static size_t entry_count(Table table) {
  const size_t side = (size_t)table.side;
  return table.is_3d ? side * side * side : side;
}

static Table make_table(int side, int is_3d) {
  Table table = {side, is_3d, NULL};
  if (side < 2 || side > (is_3d ? 256 : 65536)) fail("the table", "its size is out of range");
  table.entries = calloc(entry_count(table), sizeof *table.entries);
  if (!table.entries) fail("the table", "too large");
  return table;
}

/* Without its comment and its end, which may be a lone carriage return. */
static int read_line(FILE* file, char* line, size_t size) {
  size_t length = 0;
  int c = 0;
  while ((c = getc(file)) != EOF && c != '\n' && c != '\r') {
    if (length + 1 < size) line[length++] = (char)(c == '#' ? 0 : c);
  }
  line[length] = 0;
  return c != EOF || length > 0;
}

/* Whether a line with a keyword leaves the inputs running from 0 to 1. */
static int is_harmless(const char* line, const char* keyword) {
  float v[3];
  const int count = sscanf(line, "%*s %f %f %f", &v[0], &v[1], &v[2]);
  if (strcmp(keyword, "DOMAIN_MIN") == 0) return count == 3 && v[0] == 0 && v[1] == 0 && v[2] == 0;
  if (strcmp(keyword, "DOMAIN_MAX") == 0) return count == 3 && v[0] == 1 && v[1] == 1 && v[2] == 1;
  if (strstr(keyword, "_INPUT_RANGE")) return count == 2 && v[0] == 0 && v[1] == 1;
  return strncmp(keyword, "TITLE", 5) == 0;
}

static Table read_cube(const char* path) {
  FILE* file = fopen(path, "rb");
  if (!file) fail(path, "cannot open it");
  Table table = {0};
  size_t count = 0;
  for (char text[256], word[32]; read_line(file, text, sizeof text);) {
    const char* line = text + (strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0);
    float v[3];
    int dimensions = 0;
    int side = 0;
    if (sscanf(line, "%31s", word) != 1) continue;
    if (sscanf(line, "%f %f %f", &v[0], &v[1], &v[2]) == 3) {
      if (count == entry_count(table)) fail(path, "it has more entries than its size calls for");
      memcpy(table.entries[count++], v, sizeof v);
    } else if (sscanf(line, " LUT_%dD_SIZE %d", &dimensions, &side) == 2 && dimensions != 2) {
      if (table.entries) fail(path, "a shaper before the table cannot be honoured");
      table = make_table(side, dimensions == 3);
    } else if (!is_harmless(line, word)) {
      fail(line, "this line cannot be honoured");
    }
  }
  fclose(file);
  if (count == 0 || count < entry_count(table)) fail(path, "it lacks a size, or some entries");
  return table;
}

/* Any function of a colour would do. */
static void convert(float r, float g, float b, float* out) {
  const float y = 0.299F * r + 0.587F * g + 0.114F * b;
  out[0] = y;
  out[1] = 0.5F + (b - y) / 1.772F;
  out[2] = 0.5F + (r - y) / 1.402F;
}

static Table tabulate_conversion(void) {
  enum { SIDE = 32 };
  const Table table = make_table(SIDE, 1);
  const float step = 1.0F / (SIDE - 1);
  for (int b = 0, i = 0; b < SIDE; ++b) {
    for (int g = 0; g < SIDE; ++g) {
      for (int r = 0; r < SIDE; ++r) {
        convert((float)r * step, (float)g * step, (float)b * step, table.entries[i++]);
      }
    }
  }
  return table;
}

/* A 1D table is a curve for each channel, which needs no texture: pixel maps do that. */
static void load_curves(Table table) {
  for (int channel = 0; channel < 3; ++channel) {
    float map[256];
    for (int code = 0; code < 256; ++code) {
      const float at = (float)(code * (table.side - 1)) / 255;
      const int below = code < 255 ? (int)at : table.side - 2;
      const float low = table.entries[below][channel];
      map[code] = low + (table.entries[below + 1][channel] - low) * (at - (float)below);
    }
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R + channel, 256, map);
  }
  float alphas[256];
  for (int code = 0; code < 256; ++code) alphas[code] = (float)code / 255;
  glPixelMapfv(GL_PIXEL_MAP_A_TO_A, 256, alphas);
  glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
}

static void load_texture(Table table) {
  const int side = table.side;
  glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB16, side, side, side, 0, GL_RGB, GL_FLOAT, table.entries);
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  /* A coordinate is rounded to 8 bits, which may take it past an outer texel's centre. */
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_R, GL_CLAMP_TO_EDGE);
  glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
  glEnable(GL_TEXTURE_3D);
}

/* The table's first and last entries lie at the centres of its outer texels, not at 0 and 1. */
static void aim_at_texel_centres(float side) {
  const GLenum scales[] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE};
  const GLenum biases[] = {GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS};
  for (int i = 0; i < 3; ++i) {
    glPixelTransferf(scales[i], (side - 1) / side);
    glPixelTransferf(biases[i], 0.5F / side);
  }
}

int main(int argc, char** argv) {
  if (argc != 3 && argc != 4) fail("usage", "color_conversion IN.png OUT.png [TABLE.cube]");
  const Table table = argc == 4 ? read_cube(argv[3]) : tabulate_conversion();
  png_image png = {.version = PNG_IMAGE_VERSION};
  if (!png_image_begin_read_from_file(&png, argv[1])) fail(argv[1], png.message);
  png.format = PNG_FORMAT_RGBA;
  const GLsizei width = (GLsizei)png.width;
  const GLsizei height = (GLsizei)png.height;
  void* in = calloc((size_t)png.width * png.height, 4);
  void* out = calloc((size_t)png.width * png.height, 4);
  if (!in || !out) fail(argv[1], "too large");
  if (!png_image_finish_read(&png, NULL, in, 0, NULL)) fail(argv[1], png.message);

  OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
  if (!OSMesaMakeCurrent(context, out, GL_UNSIGNED_BYTE, width, height))
    fail("OSMesa", "no context");
  if (table.is_3d) {
    load_texture(table);
    aim_at_texel_centres((float)table.side);
    glEnable(GL_PIXEL_TEX_GEN_SGIX); /* Red, green and blue become s, t and r. */
  } else {
    load_curves(table);
  }
  glDrawPixels(width, height, GL_RGBA, GL_UNSIGNED_BYTE, in);
  glFinish();
  if (glGetError() != GL_NO_ERROR) fail("GL", "a call failed");

  if (!png_image_write_to_file(&png, argv[2], 0, out, 0, NULL)) fail(argv[2], png.message);
  OSMesaDestroyContext(context);
  free(table.entries);
  free(in);
  free(out);
  return 0;
}
