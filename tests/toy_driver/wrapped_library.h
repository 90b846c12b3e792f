/* What the drivers here share that pass their calls on to the OSMesa library in $WRAPPED. */
#pragma once

#include <dlfcn.h>
#include <pixtex/tokens.h>
#include <stdlib.h>
#include <string.h>

typedef void (*Function)(void);

Function OSMesaGetProcAddress(const char* name);
void* OSMesaCreateContextExt(GLenum format, GLint depth, GLint stencil, GLint accum, void* share);
GLboolean OSMesaMakeCurrent(void* context, void* buffer, GLenum type, GLsizei width,
                            GLsizei height);
void OSMesaDestroyContext(void* context);

static inline Function wrapped_symbol(const char* name) {
  static void* library;
  if (library == NULL) library = dlopen(getenv("WRAPPED"), RTLD_NOW | RTLD_LOCAL);
  const union {
    void* object;
    Function function;
  } symbol = {dlsym(library, name)};
  return symbol.function;
}

#define WRAPPED(name) ((__typeof__(&(name)))wrapped_symbol(#name))
#define WRAPPED_AS(type, name) ((type)WRAPPED(OSMesaGetProcAddress)(#name))
#define WRAPPED_GL(name) WRAPPED_AS(__typeof__(&(name)), name)

static inline int is_set_to(const char* variable, const char* value) {
  const char* const setting = getenv(variable);
  return setting != NULL && strcmp(setting, value) == 0;
}
