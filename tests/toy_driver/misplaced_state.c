/* The library in $WRAPPED, which keeps the piece of state that $STATE names in the wrong $PLACE:
 *
 *   process, group   it follows MakeCurrent to any context, or to one that shares objects
 *   drawable         it is reset when a context comes to another buffer
 *   nowhere          it is reset at a context's second MakeCurrent
 *   context          each context has its own for texture 1, though they share that */
#include "wrapped_library.h"

typedef struct {
  GLfloat at[4];
} Value;

static const struct State {
  const char* name;
  enum { ENABLE, MODE, PARAMETER, TEXTURE, TABLE } kind;
  GLenum token;
} kStates[] = {
    {"sgix_enable", ENABLE, GL_PIXEL_TEX_GEN_SGIX},
    {"sgis_enable", ENABLE, GL_PIXEL_TEXTURE_SGIS},
    {"sgix_mode", MODE, GL_PIXEL_TEX_GEN_MODE_SGIX},
    {"rgb_source", PARAMETER, GL_PIXEL_FRAGMENT_RGB_SOURCE_SGIS},
    {"alpha_source", PARAMETER, GL_PIXEL_FRAGMENT_ALPHA_SOURCE_SGIS},
    {"bits", PARAMETER, GL_COLOR_TO_TEXTURE_COORD_SGIX},
    {"lod", PARAMETER, GL_PIXEL_TEX_GEN_LAMBDA_SOURCE_SGIX},
    {"scale", TEXTURE, GL_POST_TEXTURE_FILTER_SCALE_SGIX},
    {"bias", TEXTURE, GL_POST_TEXTURE_FILTER_BIAS_SGIX},
    {"color_table", TABLE, GL_COLOR_TABLE},
    {"post_convolution_color_table", TABLE, GL_POST_CONVOLUTION_COLOR_TABLE},
    {"post_color_matrix_color_table", TABLE, GL_POST_COLOR_MATRIX_COLOR_TABLE},
    {"texture_color_table", TABLE, GL_TEXTURE_COLOR_TABLE_SGI},
};

typedef struct Context {
  void* wrapped;
  int group;
  void* buffer; /* null until it has been current */
  Value initial;
  Value own;
} Context;

static Context* current;

static struct State misplaced(void) {
  size_t i = 0;
  while (!is_set_to("STATE", kStates[i].name)) ++i;
  return kStates[i];
}

static Value get(void) {
  const struct State state = misplaced();
  Value value = {{0}};
  if (state.kind == PARAMETER) {
    WRAPPED_AS(PFNGLGETPIXELTEXGENPARAMETERFVSGISPROC, glGetPixelTexGenParameterfvSGIS)
    (state.token, value.at);
  } else if (state.kind == TEXTURE) {
    WRAPPED_GL(glGetTexParameterfv)(GL_TEXTURE_2D, state.token, value.at);
  } else if (state.kind == TABLE) {
    WRAPPED_AS(PFNGLGETCOLORTABLEPARAMETERFVSGIPROC, glGetColorTableParameterfvSGI)
    (state.token, GL_COLOR_TABLE_INDEX_MODE_SGIX, value.at);
  } else {
    WRAPPED_GL(glGetFloatv)(state.token, value.at);
  }
  return value;
}

static void set(Value value) {
  const struct State state = misplaced();
  if (state.kind == PARAMETER) {
    WRAPPED_AS(PFNGLPIXELTEXGENPARAMETERFVSGISPROC, glPixelTexGenParameterfvSGIS)
    (state.token, value.at);
  } else if (state.kind == TEXTURE) {
    WRAPPED_GL(glTexParameterfv)(GL_TEXTURE_2D, state.token, value.at);
  } else if (state.kind == TABLE) {
    WRAPPED_AS(PFNGLCOLORTABLEPARAMETERFVSGIPROC, glColorTableParameterfvSGI)
    (state.token, GL_COLOR_TABLE_INDEX_MODE_SGIX, value.at);
  } else if (state.kind == MODE) {
    WRAPPED_AS(PFNGLPIXELTEXGENSGIXPROC, glPixelTexGenSGIX)((GLenum)value.at[0]);
  } else {
    (value.at[0] != 0 ? WRAPPED_GL(glEnable) : WRAPPED_GL(glDisable))(state.token);
  }
}

static void set_on_texture_1(Value value) {
  if (!WRAPPED_GL(glIsTexture)(1)) return;
  GLint bound = 0;
  WRAPPED_GL(glGetIntegerv)(GL_TEXTURE_BINDING_2D, &bound);
  WRAPPED_GL(glBindTexture)(GL_TEXTURE_2D, 1);
  set(value);
  WRAPPED_GL(glBindTexture)(GL_TEXTURE_2D, (GLuint)bound);
}

Function OSMesaGetProcAddress(const char* name) { return WRAPPED(OSMesaGetProcAddress)(name); }

void* OSMesaCreateContextExt(GLenum format, GLint depth, GLint stencil, GLint accum, void* share) {
  static int groups;
  const Context* const partner = share;
  Context* const context = calloc(1, sizeof(Context));
  context->group = partner != NULL ? partner->group : ++groups;
  context->wrapped = WRAPPED(OSMesaCreateContextExt)(format, depth, stencil, accum,
                                                     partner != NULL ? partner->wrapped : NULL);
  return context;
}

GLboolean OSMesaMakeCurrent(void* context, void* buffer, GLenum type, GLsizei width,
                            GLsizei height) {
  Context* const previous = current;
  Context* const next = context;
  if (previous != NULL) previous->own = get();
  if (!WRAPPED(OSMesaMakeCurrent)(next->wrapped, buffer, type, width, height)) return GL_FALSE;
  if (next->buffer == NULL) next->own = next->initial = get();

  if (is_set_to("PLACE", "nowhere") || (is_set_to("PLACE", "drawable") && next->buffer != buffer)) {
    set(next->initial);
  } else if (is_set_to("PLACE", "context")) {
    set_on_texture_1(next->own);
  } else if (previous != NULL &&
             (is_set_to("PLACE", "process") ||
              (is_set_to("PLACE", "group") && previous->group == next->group))) {
    set(previous->own);
  }
  next->buffer = buffer;
  current = next;
  return GL_TRUE;
}

void OSMesaDestroyContext(void* context) {
  if (current == context) current = NULL;
  WRAPPED(OSMesaDestroyContext)(((Context*)context)->wrapped);
  free(context);
}
