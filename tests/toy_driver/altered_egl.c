/* The system's libEGL, with what $ALTERATION names:
 *
 *   two devices   it lists a "GPU" before the system's software device, which draws for both
 *   strict 1.4    eglGetProcAddress knows only the entry points of extensions */
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <ctype.h>

#include "wrapped_library.h"

#define WRAPPED_EGL(type, name) ((type)WRAPPED(eglGetProcAddress)(#name))

static char gpu;
static int draws_on_gpu;

static const char* query_device_string(EGLDeviceEXT device, EGLint name) {
  if (device == &gpu) return "";
  return WRAPPED_EGL(PFNEGLQUERYDEVICESTRINGEXTPROC, eglQueryDeviceStringEXT)(device, name);
}

static EGLDeviceEXT software_device(void) {
  EGLDeviceEXT devices[32];
  EGLint count = 0;
  WRAPPED_EGL(PFNEGLQUERYDEVICESEXTPROC, eglQueryDevicesEXT)(32, devices, &count);
  while (count-- > 0) {
    if (strstr(query_device_string(devices[count], EGL_EXTENSIONS), "EGL_MESA_device_software"))
      return devices[count];
  }
  abort();
}

static EGLBoolean query_devices(EGLint room, EGLDeviceEXT* devices, EGLint* count) {
  if (room < 2) abort();
  devices[0] = &gpu;
  devices[1] = software_device();
  *count = 2;
  return EGL_TRUE;
}

static EGLDisplay get_display(EGLenum platform, void* device, const EGLint* attributes) {
  draws_on_gpu = device == &gpu;
  return WRAPPED_EGL(PFNEGLGETPLATFORMDISPLAYEXTPROC, eglGetPlatformDisplayEXT)(
      platform, draws_on_gpu ? software_device() : device, attributes);
}

static const GLubyte* get_string(GLenum name) {
  if (name == GL_RENDERER && draws_on_gpu) return (const GLubyte*)"GPU";
  return WRAPPED_EGL(__typeof__(&glGetString), glGetString)(name);
}

Function eglGetProcAddress(const char* name) {
  const char* const end = name + strlen(name);
  if (is_set_to("ALTERATION", "strict 1.4") && !(isupper(end[-1]) && isupper(end[-2]))) return NULL;
  if (is_set_to("ALTERATION", "two devices")) {
    if (strcmp(name, "eglQueryDevicesEXT") == 0) return (Function)query_devices;
    if (strcmp(name, "eglQueryDeviceStringEXT") == 0) return (Function)query_device_string;
    if (strcmp(name, "eglGetPlatformDisplayEXT") == 0) return (Function)get_display;
    if (strcmp(name, "glGetString") == 0) return (Function)get_string;
  }
  return WRAPPED(eglGetProcAddress)(name);
}
