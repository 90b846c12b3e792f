/* The library in $WRAPPED with the one change that $ALTERATION names. The change holds in the
 * contexts of each process from number $ALTERED_FROM up to $ALTERED_UNTIL, or else in all. */
#include <stdio.h>

#include "wrapped_library.h"

static int contexts;
static GLenum own_error;
static unsigned char* end_of_buffer;

static int number(const char* variable, int otherwise) {
  const char* const setting = getenv(variable);
  return setting != NULL ? atoi(setting) : otherwise;
}

static int is(const char* alteration) {
  return is_set_to("ALTERATION", alteration) && contexts >= number("ALTERED_FROM", 0) &&
         contexts < number("ALTERED_UNTIL", contexts + 1);
}

static void fail_if(const char* alteration) {
  if (is(alteration)) own_error = GL_INVALID_OPERATION;
}

static GLenum get_error(void) {
  const GLenum error = own_error != GL_NO_ERROR ? own_error : WRAPPED_GL(glGetError)();
  own_error = GL_NO_ERROR;
  return error;
}

static const GLubyte* get_string(GLenum name) {
  const char* text = (const char*)WRAPPED_GL(glGetString)(name);
  if (name == GL_VERSION && is("older version")) text = "1.1";
  if (name == GL_RENDERER && is("other renderer")) text = "other";
  if (name == GL_EXTENSIONS && is("only color_range")) text = "GL_SGIS_color_range";
  return (const GLubyte*)text;
}

static void get_integers(GLenum name, GLint* values) {
  WRAPPED_GL(glGetIntegerv)(name, values);
  if (name == GL_MAX_TEXTURE_SIZE && is("small textures")) values[0] = 64;
  if (name == GL_DEPTH_BITS && is("no depth")) values[0] = 0;
  if (name == GL_MAX_ATTRIB_STACK_DEPTH && is("deep stack")) values[0] = 1000;
  if (name == GL_MAX_TEXTURE_SIZE) fail_if("limit fails");
  if (name == GL_RED_BITS && is("bits overrun")) values[1] = 0;
}

static void get_floats(GLenum name, GLfloat* values) {
  WRAPPED_GL(glGetFloatv)(name, values);
  if (name == GL_MAX_TEXTURE_SIZE && is("small textures")) values[0] = 64;
  if (name == GL_MAX_ATTRIB_STACK_DEPTH && is("deep stack")) values[0] = 1000;
  if (name == GL_ALIASED_POINT_SIZE_RANGE && is("small points")) values[1] = 1;
  if (name == GL_RED_SCALE) fail_if("state query fails");
  if (name == GL_RED_SCALE && is("state query overruns")) values[-1] = 0;
}

static void get_level_parameter(GLenum target, GLint level, GLenum name, GLint* values) {
  WRAPPED_GL(glGetTexLevelParameteriv)(target, level, name, values);
  if (is("coarse textures")) values[0] = 4;
  fail_if("resolution query fails");
}

static void color_table(GLenum target, GLenum internal_format, GLsizei width, GLenum format,
                        GLenum type, const void* table) {
  WRAPPED_AS(PFNGLCOLORTABLESGIPROC, glColorTableSGI)
  (target, internal_format, width, format, type, table);
  if (width > 32 && is("small tables")) own_error = GL_TABLE_TOO_LARGE;
}

static void viewport(GLint x, GLint y, GLsizei width, GLsizei height) {
  WRAPPED_GL(glViewport)(x, y, width, height);
  fail_if("set-up fails");
  if (is("buffer overrun")) *end_of_buffer = 0;
}

static void read_pixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                        GLubyte* pixels) {
  WRAPPED_GL(glReadPixels)(x, y, width, height, format, type, pixels);
  fail_if("read fails");
  if (type == GL_HALF_FLOAT) fail_if("only color_range");
  if (type != GL_UNSIGNED_BYTE) return;
  if (is("read overruns")) pixels[(size_t)4 * width * height] = 0;
  if (is("read truncates")) --pixels[0];
  if (is("read is two low")) pixels[0] = (GLubyte)(pixels[0] - 2);
}

static void renderbuffer_storage(GLenum target, GLenum format, GLsizei width, GLsizei height) {
  const int is_widened = format == GL_RGB565 && is("no rgb565 object");
  WRAPPED_AS(PFNGLRENDERBUFFERSTORAGEPROC, glRenderbufferStorage)
  (target, is_widened ? GL_RGBA8 : format, width, height);
}

static const struct {
  const char* name;
  Function function;
} kReplacements[] = {
    {"glColorTableSGI", (Function)color_table},
    {"glGetError", (Function)get_error},
    {"glGetFloatv", (Function)get_floats},
    {"glGetIntegerv", (Function)get_integers},
    {"glGetString", (Function)get_string},
    {"glGetTexLevelParameteriv", (Function)get_level_parameter},
    {"glReadPixels", (Function)read_pixels},
    {"glRenderbufferStorage", (Function)renderbuffer_storage},
    {"glViewport", (Function)viewport},
};

Function OSMesaGetProcAddress(const char* name) {
  for (size_t i = 0; i < sizeof kReplacements / sizeof kReplacements[0]; ++i) {
    if (strcmp(name, kReplacements[i].name) == 0) return kReplacements[i].function;
  }
  return WRAPPED(OSMesaGetProcAddress)(name);
}

void* OSMesaCreateContextExt(GLenum format, GLint depth, GLint stencil, GLint accum, void* share) {
  ++contexts;
  if (is("tells its order")) printf("order %#x\n", format);
  if (is("no contexts") || (share != NULL && is("no sharing"))) return NULL;
  return WRAPPED(OSMesaCreateContextExt)(format, depth, stencil, accum, share);
}

void OSMesaPixelStore(GLint name, GLint value) {
  if (is("tells its order")) printf("store %#x %d\n", (unsigned)name, value);
}

GLboolean OSMesaMakeCurrent(void* context, void* buffer, GLenum type, GLsizei width,
                            GLsizei height) {
  if ((type == GL_UNSIGNED_SHORT && is("no rgba16")) || (width > 2 && is("narrow")))
    return GL_FALSE;
  end_of_buffer = (unsigned char*)buffer + (size_t)4 * width * height;
  return WRAPPED(OSMesaMakeCurrent)(context, buffer, type, width, height);
}

void OSMesaDestroyContext(void* context) { WRAPPED(OSMesaDestroyContext)(context); }
