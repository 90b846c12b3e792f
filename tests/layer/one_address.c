/* Stands in front of libEGL, and gives each new context the handle of the one before, as an
 * allocator may once that one has gone with its display. */
#define _GNU_SOURCE
#include <EGL/egl.h>
#include <dlfcn.h>

#define NEXT(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))

static EGLContext newest;

EGLContext eglCreateContext(EGLDisplay dpy, EGLConfig config, EGLContext share_context,
                            const EGLint* attrib_list) {
  newest = NEXT(eglCreateContext)(dpy, config, share_context, attrib_list);
  return &newest;
}

EGLBoolean eglMakeCurrent(EGLDisplay dpy, EGLSurface draw, EGLSurface read, EGLContext ctx) {
  return NEXT(eglMakeCurrent)(dpy, draw, read, ctx == &newest ? newest : ctx);
}
