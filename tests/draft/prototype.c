/* A vendor's prototype of the made-up GL_ACME_pixel_gain, on top of the reference library.
 *
 * -DBASE names that library. -DFORGETS drops the gain, and -DOVERRUNS writes a value too many. */
#include <GL/gl.h>
#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { PIXEL_GAIN = 0x6100, CHANNEL_GAINS = 0x6101 };
typedef void (*Function)(void);

static GLfloat gain;
static GLfloat gains[4];

static void* base(const char* name) {
  static void* library;
  if (!library) library = dlopen(BASE, RTLD_NOW | RTLD_LOCAL);
  return dlsym(library, name);
}
#define BASE_OF(name) ((__typeof__(&name))base(#name))

static const GLubyte* get_string(GLenum name) {
  static char text[4096];
  const GLubyte* const own = BASE_OF(glGetString)(name);
  if (name != GL_EXTENSIONS) return own;
  snprintf(text, sizeof text, "%s GL_ACME_pixel_gain GL_ARB_timer_query", own);
  return (const GLubyte*)text;
}

static void get_floats(GLenum name, GLfloat* values) {
  if (name == PIXEL_GAIN) {
    *values = gain;
  } else if (name == CHANNEL_GAINS) {
    memcpy(values, gains, sizeof gains);
  } else {
    BASE_OF(glGetFloatv)(name, values);
  }
}

static void set_gain(GLfloat value) {
#ifdef FORGETS
  value = 1;
#endif
  gain = value;
  BASE_OF(glPixelTransferf)(GL_RED_SCALE, value);
}

static void set_gains(GLsizei count, const GLfloat* values) {
  memcpy(gains, values, count * sizeof *values);
}

static void get_gains(GLint* count, GLdouble* values) {
  *count = 4;
  for (int i = 0; i < 4; ++i) values[i] = gains[i];
#ifdef OVERRUNS
  count[1] = 0;
#endif
}

static GLshort mix(GLbyte a, GLdouble b, GLushort c, GLfloat d, const char* text) {
  return (GLshort)(a * b - c * d - (double)strlen(text));
}

static void get_query(GLuint id, GLenum name, int64_t* value) {
  *value = -((int64_t)id << 33) - name;
}

void* OSMesaCreateContextExt(GLenum format, GLint depth, GLint stencil, GLint accum, void* share) {
  gain = gains[0] = gains[1] = gains[2] = gains[3] = 1;
  return BASE_OF(OSMesaCreateContextExt)(format, depth, stencil, accum, share);
}

GLboolean OSMesaMakeCurrent(void* context, void* buffer, GLenum type, GLsizei width,
                            GLsizei height) {
  return BASE_OF(OSMesaMakeCurrent)(context, buffer, type, width, height);
}

void OSMesaDestroyContext(void* context) { BASE_OF(OSMesaDestroyContext)(context); }

Function OSMesaGetProcAddress(const char* name) {
  static const struct {
    const char* name;
    Function function;
  } own[] = {
      {"glGetString", (Function)get_string},          {"glGetFloatv", (Function)get_floats},
      {"glPixelGainACME", (Function)set_gain},        {"glChannelGainsACME", (Function)set_gains},
      {"glGetChannelGainsACME", (Function)get_gains}, {"glMixACME", (Function)mix},
      {"glGetQueryObjecti64v", (Function)get_query}};
  for (size_t i = 0; i < sizeof own / sizeof *own; ++i) {
    if (strcmp(name, own[i].name) == 0) return own[i].function;
  }
  return BASE_OF(OSMesaGetProcAddress)(name);
}
