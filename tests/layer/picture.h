/* What each client draws, once it has a context of 4x1 pixels. */
#pragma once

#include <GL/gl.h>
#include <GL/glext.h>
#include <stdio.h>
#include <string.h>

#include "route.h"

/* Draws four reds through a 1D texture of four colours, and prints the pixels. */
static int print_picture(void) {
  static const GLubyte texels[4][3] = {{255, 0, 0}, {0, 255, 0}, {0, 0, 255}, {255, 255, 0}};
  static const GLubyte reds[4] = {224, 32, 160, 96};
  if (!strstr((const char*)CALL(glGetString)(GL_EXTENSIONS), "GL_SGIX_pixel_texture ")) {
    puts("no GL_SGIX_pixel_texture");
    return 0;
  }
  CALL(glTexImage1D)(GL_TEXTURE_1D, 0, GL_RGB8, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
  CALL(glTexParameteri)(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  CALL(glTexParameteri)(GL_TEXTURE_1D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  CALL(glEnable)(GL_TEXTURE_1D);
  CALL(glEnable)(GL_PIXEL_TEX_GEN_SGIX);
  /* The texel modulates the raster colour, which is white. */
  CALL(glPixelTexGenSGIX)(GL_RGBA);
  CALL(glDrawPixels)(4, 1, GL_RED, GL_UNSIGNED_BYTE, reds);

  GLubyte pixels[4][3] = {{0}};
  CALL(glReadPixels)(0, 0, 4, 1, GL_RGB, GL_UNSIGNED_BYTE, pixels);
  for (int x = 0; x < 4; ++x) printf("%02x%02x%02x\n", pixels[x][0], pixels[x][1], pixels[x][2]);
  return CALL(glGetError)() != GL_NO_ERROR;
}
