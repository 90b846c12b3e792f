/* An EGL program that knows nothing of the layer. */
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>

#define LIBRARY "libEGL.so.1"
#define GET_PROC_ADDRESS eglGetProcAddress
#include "picture.h"

int main(void) {
  EGLDisplay display = SYSTEM(eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  if (!SYSTEM(eglInitialize)(display, NULL, NULL) || !SYSTEM(eglBindAPI)(EGL_OPENGL_API)) return 2;
  const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                           EGL_OPENGL_BIT,   EGL_RED_SIZE,    8,
                           EGL_NONE};
  EGLConfig config = NULL;
  EGLint count = 0;
  if (!SYSTEM(eglChooseConfig)(display, wanted, &config, 1, &count) || count == 0) return 2;
  const EGLint size[] = {EGL_WIDTH, 4, EGL_HEIGHT, 1, EGL_NONE};
  EGLSurface surface = SYSTEM(eglCreatePbufferSurface)(display, config, size);

  EGLContext context = SYSTEM(eglCreateContext)(display, config, EGL_NO_CONTEXT, NULL);
  if (!SYSTEM(eglMakeCurrent)(display, surface, surface, context)) return 2;
  const int status = print_picture();
  SYSTEM(eglReleaseThread)();
  SYSTEM(eglTerminate)(display);
  return status;
}
