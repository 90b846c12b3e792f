/* A GLX program that knows nothing of the layer. */
#define GL_GLEXT_PROTOTYPES
#include <GL/glx.h>

#define LIBRARY "libGL.so.1"
#define GET_PROC_ADDRESS glXGetProcAddressARB
#include "picture.h"

int main(void) {
  Display* display = XOpenDisplay(NULL);
  if (display == NULL) return 2;
  int wanted[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, None};
  XVisualInfo* visual = SYSTEM(glXChooseVisual)(display, DefaultScreen(display), wanted);
  if (visual == NULL) return 2;
  const Window root = DefaultRootWindow(display);
  XSetWindowAttributes attributes = {.colormap =
                                         XCreateColormap(display, root, visual->visual, AllocNone)};
  const Window window = XCreateWindow(display, root, 0, 0, 4, 1, 0, visual->depth, InputOutput,
                                      visual->visual, CWColormap | CWBorderPixel, &attributes);
  XMapWindow(display, window);

  GLXContext context = SYSTEM(glXCreateContext)(display, visual, NULL, True);
  if (!SYSTEM(glXMakeCurrent)(display, window, context)) return 2;
  const int status = print_picture();
  SYSTEM(glXMakeCurrent)(display, None, NULL);
  SYSTEM(glXDestroyContext)(display, context);
  XFree(visual);
  XCloseDisplay(display);
  return status;
}
