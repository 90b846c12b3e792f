// Prints whether pixel texgen is on in a context that has turned it on, and in the next, to which
// one_address.c gives the same handle.
#include <GL/gl.h>

#include <cstdio>

#include "egl_context.h"

int main() {
  const EglContext first(1);
  glEnable(GL_PIXEL_TEX_GEN_SGIX);
  std::printf("%d\n", glIsEnabled(GL_PIXEL_TEX_GEN_SGIX));
  const EglContext second(1);
  std::printf("%d\n", glIsEnabled(GL_PIXEL_TEX_GEN_SGIX));
}
