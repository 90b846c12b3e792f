// What libpixtex-layer.so puts in front of the GL, GLX and EGL libraries.
#define GL_GLEXT_PROTOTYPES
#include <pixtex/tokens.h>

#include <map>
#include <string_view>

#include "layer/layer.h"
#include "preload/contexts.h"
#include "preload/dlsym.h"
#include "preload/next.h"

// The functions of GLX and EGL, with their handles as plain pointers, so that their headers are not
// needed. Each row has a result, a name, parameters, arguments, and what to do after the real call.
// clang-format off
#define PIXTEX_WINDOW_SYSTEM_CALLS(X)                                                              \
  X(void*, glXCreateContext, (void* display, void* visual, void* shared, int direct),              \
    (display, visual, shared, direct), note_created(result, shared))                               \
  X(void*, glXCreateNewContext, (void* display, void* config, int type, void* shared, int direct), \
    (display, config, type, shared, direct), note_created(result, shared))                         \
  X(void*, glXCreateContextWithConfigSGIX,                                                         \
    (void* display, void* config, int type, void* shared, int direct),                             \
    (display, config, type, shared, direct), note_created(result, shared))                         \
  X(void*, glXCreateContextAttribsARB,                                                             \
    (void* display, void* config, void* shared, int direct, const int* attributes),                \
    (display, config, shared, direct, attributes), note_created(result, shared))                   \
  X(int, glXMakeCurrent, (void* display, unsigned long drawable, void* context),                   \
    (display, drawable, context), if (result) note_current(context))                               \
  X(int, glXMakeContextCurrent,                                                                    \
    (void* display, unsigned long draw, unsigned long read, void* context),                        \
    (display, draw, read, context), if (result) note_current(context))                             \
  X(int, glXMakeCurrentReadSGI,                                                                    \
    (void* display, unsigned long draw, unsigned long read, void* context),                        \
    (display, draw, read, context), if (result) note_current(context))                             \
  X(void*, eglCreateContext, (void* display, void* config, void* shared, const int* attributes),   \
    (display, config, shared, attributes), note_created(result, shared))                           \
  X(unsigned, eglDestroyContext, (void* display, void* context), (display, context),               \
    if (result) note_destroyed(context))                                                           \
  X(unsigned, eglMakeCurrent, (void* display, void* draw, void* read, void* context),              \
    (display, draw, read, context), if (result) note_current(context))                             \
  X(unsigned, eglReleaseThread, (), (), if (result) note_current(nullptr))                         \
  X(void*, glXGetProcAddress, (const char* name), (name), result = wrapper_or(result, name))       \
  X(void*, glXGetProcAddressARB, (const char* name), (name), result = wrapper_or(result, name))    \
  X(void*, eglGetProcAddress, (const char* name), (name), result = wrapper_or(result, name))
// clang-format on

// The registry stops at OpenGL 1.2, and loaders read the extensions with this.
#define PIXTEX_GET_STRINGI \
  PIXTEX_COMMAND(const GLubyte*, GetStringi, (GLenum name, GLuint index), (name, index))

namespace pixtex::preload {
namespace {

void* wrapper_or(void* address, const char* name);

}  // namespace

#define PIXTEX_EXPORT extern "C" __attribute__((visibility("default")))
#define PIXTEX_NEXT(name) reinterpret_cast<decltype(&(name))>(find_next(#name))

// NOLINTBEGIN(bugprone-macro-parentheses)
#define PIXTEX_COMMAND(Result, name, parameters, arguments)                                  \
  PIXTEX_EXPORT Result gl##name parameters {                                                 \
    static const auto hook = reinterpret_cast<decltype(&gl##name)>(layer::find("gl" #name)); \
    if (layer::has_current_context()) return hook arguments;                                 \
    static const auto next = PIXTEX_NEXT(gl##name);                                          \
    using Nothing = Result;                                                                  \
    return next != nullptr ? next arguments : Nothing();                                     \
  }
#include "hooked_commands.inc"
PIXTEX_GET_STRINGI
#undef PIXTEX_COMMAND

#define PIXTEX_FOLLOW(Result, name, parameters, arguments, afterwards) \
  PIXTEX_EXPORT Result name parameters {                               \
    const auto next = PIXTEX_NEXT(name);                               \
    if (next == nullptr) return {};                                    \
    Result result = next arguments;                                    \
    afterwards;                                                        \
    return result;                                                     \
  }
PIXTEX_WINDOW_SYSTEM_CALLS(PIXTEX_FOLLOW)
// NOLINTEND(bugprone-macro-parentheses)

PIXTEX_EXPORT void glXDestroyContext(void* display, void* context) {
  note_destroyed(context);
  if (const auto next = PIXTEX_NEXT(glXDestroyContext)) next(display, context);
}

namespace {

void* wrapper_or(void* address, const char* name) {
#define PIXTEX_WRAPPER(Result, name, ...) {#name, reinterpret_cast<void*>(&(name))},
#define PIXTEX_COMMAND(Result, name, ...) PIXTEX_WRAPPER(Result, gl##name)
  // Never destroyed, for the sake of exit handlers.
  static const auto* const wrappers = new std::map<std::string_view, void*>{
#include "hooked_commands.inc"
      PIXTEX_GET_STRINGI PIXTEX_WINDOW_SYSTEM_CALLS(PIXTEX_WRAPPER)
          PIXTEX_WRAPPER(void, glXDestroyContext)};
#undef PIXTEX_COMMAND
  const auto found = name != nullptr ? wrappers->find(name) : wrappers->end();
  return found != wrappers->end() ? found->second : address;
}

}  // namespace
}  // namespace pixtex::preload

void* pixtex_substitute(const char* name, void* address) {
  using namespace pixtex::preload;
  const std::string_view word = name;
  // Allocators call dlsym too, so nothing may be allocated for their names.
  if (address == nullptr || !(word.starts_with("gl") || word.starts_with("egl"))) return address;
  return is_in_gl_library(address) ? wrapper_or(address, name) : address;
}
