/* Takes the cosine of every pixel of an s10e5 framebuffer with one CopyPixels, through a table that
 * has an entry for each of the 65,536 bit patterns.
 *
 *   cc cosine.c $(pkg-config --cflags --libs pixtex-fast) -lm
 */
#define GL_GLEXT_PROTOTYPES
#include <math.h>
#include <pixtex/osmesa.h>
#include <pixtex/tokens.h>
#include <stdio.h>

enum { SIDE = 256, PATTERNS = SIDE * SIDE };

static GLhalf framebuffer[PATTERNS][4];
static GLhalf patterns[PATTERNS];
static float x[PATTERNS];
static float y[PATTERNS];

int main(void) {
  OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
  if (!OSMesaMakeCurrent(context, framebuffer, GL_HALF_FLOAT, SIDE, SIDE)) return 1;

  /* Put every pattern in the framebuffer, and let GL say what number each stands for. */
  for (int i = 0; i < PATTERNS; ++i) patterns[i] = (GLhalf)i;
  glDrawPixels(SIDE, SIDE, GL_RED, GL_HALF_FLOAT, patterns);
  glReadPixels(0, 0, SIDE, SIDE, GL_RED, GL_FLOAT, x);

  for (int i = 0; i < PATTERNS; ++i) y[i] = cosf(x[i]);
  glTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE16F_ARB, PATTERNS, 0, GL_LUMINANCE, GL_FLOAT, y);
  glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  /* The last pattern gives the coordinate 1, which would otherwise wrap to the first entry. */
  glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
  glEnable(GL_TEXTURE_1D);

  glEnable(GL_PIXEL_TEXTURE_SGIS);
  glPixelTexGenParameteriSGIS(GL_COLOR_TO_TEXTURE_COORD_SGIX, GL_COLOR_BIT_PATTERN_SGIX);
  glCopyPixels(0, 0, SIDE, SIDE, GL_COLOR);

  glReadPixels(0, 0, SIDE, SIDE, GL_RED, GL_FLOAT, y);
  if (glGetError() != GL_NO_ERROR) return 1;
  double worst = 0;
  for (int i = 0; i < PATTERNS; ++i) {
    if (isfinite(x[i])) worst = fmax(worst, fabs(y[i] - cos((double)x[i])));
  }
  printf("cos(%g) = %g\n", x[0x4200], y[0x4200]);
  printf("largest error: %g\n", worst);
  OSMesaDestroyContext(context);
  return 0;
}
