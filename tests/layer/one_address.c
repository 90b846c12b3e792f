/* Stands in front of libEGL, and gives each new context the handle of the one before, as an
 * allocator may once that one has gone with its display. */
#define _GNU_SOURCE
#include <EGL/egl.h>
#include <dlfcn.h>

#define NEXT(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))

static EGLContext newest;

EGLContext eglCreateContext(EGLDisplay display, EGLConfig config, EGLContext shared,
                            const EGLint* attributes) {
  newest = NEXT(eglCreateContext)(display, config, shared, attributes);
  return &newest;
}

EGLBoolean eglMakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read,
                          EGLContext context) {
  return NEXT(eglMakeCurrent)(display, draw, read, context == &newest ? newest : context);
}
