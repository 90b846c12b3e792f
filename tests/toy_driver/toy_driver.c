/* A very small OpenGL 1.1 library with the OSMesa interface, for testing the runner. It can clear
 * and read one colour, in RGBA8 only, and has low limits. The environment says what else it does:
 *
 *   TOY_VERSION, TOY_EXTENSIONS, TOY_RENDERER   its strings
 *   TOY_ON_LOAD, TOY_ON_CONTEXT, TOY_ON_CLEAR, TOY_ON_FLUSH, TOY_ON_DESTROY   a misdeed there
 *   TOY_DOES_NOTHING              every gl function is empty, but for those that it names
 *   TOY_PID_FILE                  gets the number of each process that hangs */
#include <GL/gl.h>
#include <GL/glext.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static struct State {
  GLubyte clear_color[4];
  GLubyte color[4];
  GLenum error;
  GLint table_parameter;
} state;

static const char* setting(const char* name, const char* otherwise) {
  const char* value = getenv(name);
  return value != NULL ? value : otherwise;
}

static void note_process(pid_t process) {
  FILE* file = fopen(setting("TOY_PID_FILE", "/dev/null"), "a");
  fprintf(file, "%d\n", (int)process);
  fclose(file);
}

static void hang(void) {
  signal(SIGTERM, SIG_IGN);
  for (;;) pause();
}

static int is_corrupt;

static int recurse(int depth) { /* NOLINT(misc-no-recursion) */
  volatile char frame[4096] = {1};
  return depth < 0 ? 0 : recurse(depth + frame[0]) + frame[1];
}

/* Fills the memory that the worker shares with the runner, and tries to take it away. */
static void scribble(void) {
  char junk[4096];
  memset(junk, 0x7F, sizeof junk);
  for (off_t at = 0; pwrite(4, junk, sizeof junk, at) > 0;) at += (off_t)sizeof junk;
  if (ftruncate(4, 0) == 0) puts("toy: the memory has gone");
}

static void misbehave(const char* occasion) {
  const char* deed = setting(occasion, "");
  if (*deed != '\0') printf("toy: about to %s\n", deed);
  if (strstr(deed, "chatter")) {
    for (int i = 0; i < 50000; ++i) fprintf(stderr, "line %d of chatter\n", i);
  }
  if (strstr(deed, "fork")) {
    const pid_t child = fork();
    if (child == 0) hang();
    note_process(child);
  }
  if (strstr(deed, "garble")) dprintf(3, "%64s", "junk"); /* the worker's channel */
  if (strstr(deed, "scribble")) scribble();
  if (strstr(deed, "corrupt")) is_corrupt = 1;
  if (strstr(deed, "recurse")) printf("%d", recurse(0));
  if (strstr(deed, "crash")) raise(SIGSEGV);
  if (strstr(deed, "exit")) exit(0);
  if (strstr(deed, "hang")) {
    note_process(getpid());
    hang();
  }
}

__attribute__((constructor)) static void load(void) { misbehave("TOY_ON_LOAD"); }

static long nothing(void) { return 0; }
static void flush(void) { misbehave("TOY_ON_FLUSH"); }
static void finish(void) {
  if (is_corrupt) abort();
}
static void tell_address(const GLfloat* matrix) {
  printf("%p %g\n", (const void*)matrix, matrix[0]);
}

static const GLubyte* get_string(GLenum name) {
  if (name == GL_VERSION) return (const GLubyte*)setting("TOY_VERSION", "1.1 toy");
  if (name == GL_EXTENSIONS) return (const GLubyte*)setting("TOY_EXTENSIONS", "");
  return (const GLubyte*)setting("TOY_RENDERER", "toy");
}

static GLenum get_error(void) {
  const GLenum error = state.error;
  state.error = GL_NO_ERROR;
  return error;
}

static void get_integers(GLenum name, GLint* values) {
  values[0] = name >= GL_RED_BITS && name <= GL_ALPHA_BITS ? 8 : 0;
  if (name == GL_MAX_TEXTURE_SIZE) values[0] = 32; /* less than GL demands */
  if (name == GL_MAX_PIXEL_MAP_TABLE) values[0] = 32;
  if (name == GL_MAX_VIEWPORT_DIMS) values[0] = values[1] = 128;
  if (name == GL_LIST_BASE) values[1] = 0; /* one too many */
}

static void get_floats(GLenum name, GLfloat* values) {
  if (name == GL_MAX_TEXTURE_SIZE) values[0] = 32;
  if (name == GL_POST_TEXTURE_FILTER_SCALE_RANGE_SGIX) {
    values[0] = 0.5F; /* narrower than the extension demands */
    values[1] = 2;
  }
}

static void clear_color(GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha) {
  const GLfloat color[4] = {red, green, blue, alpha};
  for (int i = 0; i < 4; ++i) state.clear_color[i] = (GLubyte)(color[i] * 255);
}

static void clear(void) {
  misbehave("TOY_ON_CLEAR");
  memcpy(state.color, state.clear_color, 4);
}

static void read_pixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                        GLubyte* pixels) {
  (void)x, (void)y, (void)format, (void)type;
  for (int i = 0; i < 4 * width * height; ++i) pixels[i] = state.color[i % 4];
}

static void load_matrix(GLfloat* matrix) { matrix[0] = 7; /* which is not the driver's to write */ }

static void get_level_parameter(GLenum target, GLint level, GLenum name, GLint* bits) {
  (void)target, (void)level, (void)name;
  *bits = 8;
}

static void color_table(GLenum target, GLenum format, GLsizei width) {
  (void)target, (void)format;
  if (width > 16) state.error = GL_TABLE_TOO_LARGE; /* less than GL demands */
}

static GLboolean is_enabled(GLenum capability) {
  if (capability == GL_POST_CONVOLUTION_COLOR_TABLE) state.error = GL_INVALID_ENUM;
  return GL_FALSE;
}

/* It keeps one parameter, by a token of its own. */
static void set_table_parameter(GLenum target, GLenum name, const GLint* values) {
  (void)target;
  state.table_parameter = values[0];
  if (name != 0x9000) state.error = GL_INVALID_ENUM;
}

static void get_table_parameter(GLenum target, GLenum name, GLint* values) {
  (void)target;
  values[0] = name == 0x9000 ? state.table_parameter : 8;
}

typedef void (*Function)(void);

static const struct {
  const char* name;
  Function function;
} kFunctions[] = {
    {"glClear", (Function)clear},
    {"glClearColor", (Function)clear_color},
    {"glColorTableParameterivSGI", (Function)set_table_parameter},
    {"glColorTableSGI", (Function)color_table},
    {"glFinish", (Function)finish},
    {"glFlush", (Function)flush},
    {"glGetColorTableParameterivSGI", (Function)get_table_parameter},
    {"glGetError", (Function)get_error},
    {"glGetFloatv", (Function)get_floats},
    {"glGetIntegerv", (Function)get_integers},
    {"glGetString", (Function)get_string},
    {"glGetTexLevelParameteriv", (Function)get_level_parameter},
    {"glIsEnabled", (Function)is_enabled},
    {"glLoadMatrixf", (Function)load_matrix},
    {"glMultMatrixf", (Function)tell_address},
    {"glPixelTexGenSGIX", NULL},
    {"glReadPixels", (Function)read_pixels},
    {"glWindowPos2iARB", (Function)abort},
};

/* As Mesa does, it has a pointer for nearly any name. */
Function OSMesaGetProcAddress(const char* name) {
  const char* working = setting("TOY_DOES_NOTHING", name);
  for (size_t i = 0; i < sizeof kFunctions / sizeof kFunctions[0]; ++i) {
    if (strcmp(name, kFunctions[i].name) == 0 && strstr(working, name)) {
      return kFunctions[i].function;
    }
  }
  return (Function)nothing;
}

void* OSMesaCreateContext(GLenum format, void* shared) {
  (void)format, (void)shared;
  misbehave("TOY_ON_CONTEXT");
  state = (struct State){{0}};
  return &state;
}

GLboolean OSMesaMakeCurrent(void* context, void* buffer, GLenum type, int width, int height) {
  (void)context, (void)buffer, (void)height;
  /* It takes shorts too, but stores 8 bits all the same. */
  return (type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT) && width <= 256;
}

void OSMesaDestroyContext(void* context) {
  (void)context;
  if (state.color[1] != 0) misbehave("TOY_ON_DESTROY"); /* after a test that cleared to green */
}
