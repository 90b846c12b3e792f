// What libpixtex-layer.so puts in front of the GL, GLX and EGL libraries.
#include <atomic>
#include <map>
#include <string_view>

#include "layer/entry_points.h"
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
  X(int, glXMakeCurrent, (void* display, unsigned long drawable, void* context),                  \
    (display, drawable, context), if (result) note_current(kGlx, context))                          \
  X(int, glXMakeContextCurrent,                                                                    \
    (void* display, unsigned long draw, unsigned long read, void* context),                        \
    (display, draw, read, context), if (result) note_current(kGlx, context))                       \
  X(int, glXMakeCurrentReadSGI,                                                                    \
    (void* display, unsigned long draw, unsigned long read, void* context),                        \
    (display, draw, read, context), if (result) note_current(kGlx, context))                       \
  X(void*, eglCreateContext, (void* display, void* config, void* shared, const int* attributes),   \
    (display, config, shared, attributes), note_created(result, shared))                           \
  X(unsigned, eglDestroyContext, (void* display, void* context), (display, context),               \
    if (result) note_destroyed(context))                                                           \
  X(unsigned, eglMakeCurrent, (void* display, void* draw, void* read, void* context),              \
    (display, draw, read, context), if (result) note_current(kEgl, context))                       \
  X(unsigned, eglReleaseThread, (), (), if (result) note_current(kEgl, nullptr))                   \
  X(void*, glXGetProcAddress, (const char* name), (name), result = wrapper_or(result, name))       \
  X(void*, glXGetProcAddressARB, (const char* name), (name), result = wrapper_or(result, name))    \
  X(void*, eglGetProcAddress, (const char* name), (name), result = wrapper_or(result, name))
// clang-format on

namespace pixtex::preload {
namespace {

using enum WindowSystem;

void* wrapper_or(void* address, const char* name);

// For a thread whose context goes without the layer, or that has none.
void* next_entry_point(layer::Command command) {
  static std::array<std::atomic<void*>, layer::kCommands> known;
  std::atomic<void*>& entry = known[static_cast<std::size_t>(command)];
  if (entry == nullptr) entry = find_next(layer::name_of(command));
  return entry;
}

template <typename Result, typename... Arguments>
[[gnu::noinline]] Result call_next(layer::Command command, Arguments... arguments) {
  return layer::call_if_present<Result>(next_entry_point(command), arguments...);
}

}  // namespace

#define PIXTEX_EXPORT extern "C" __attribute__((visibility("default")))
#define PIXTEX_NEXT(name) reinterpret_cast<decltype(&(name))>(find_next(#name))

// NOLINTBEGIN(bugprone-macro-parentheses)
#define PIXTEX_ENTRY_POINT(Result, name, parameters, arguments, ...)            \
  PIXTEX_EXPORT Result gl##name parameters {                                    \
    if (layer::current_context != nullptr) return layer::entry::name arguments; \
    return call_next<Result>(layer::Command::k##name PIXTEX_AND arguments);     \
  }
#include "layer/each_entry_point.inc"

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

PIXTEX_EXPORT void glXUseXFont(unsigned long font, int first, int count, int list_base) {
  layer::forget_lists(list_base, count);
  if (const auto next = PIXTEX_NEXT(glXUseXFont)) next(font, first, count, list_base);
}

namespace {

void* const kExports[] = {
#define PIXTEX_ENTRY_POINT(Result, name, ...) reinterpret_cast<void*>(&gl##name),
#include "layer/each_entry_point.inc"
};

void* wrapper_or(void* address, const char* name) {
  if (name == nullptr) return address;
  if (const std::optional<layer::Command> command = layer::find_command(name)) {
    const bool exists = address != nullptr || layer::is_added(name);
    return exists ? kExports[static_cast<std::size_t>(*command)] : nullptr;
  }
#define PIXTEX_WRAPPER(Result, name, ...) {#name, reinterpret_cast<void*>(&(name))},
  // Never destroyed, for the sake of exit handlers.
  static const auto* const wrappers = new std::map<std::string_view, void*>{
      PIXTEX_WINDOW_SYSTEM_CALLS(PIXTEX_WRAPPER) PIXTEX_WRAPPER(void, glXDestroyContext)
          PIXTEX_WRAPPER(void, glXUseXFont)};
  const auto found = wrappers->find(name);
  return found != wrappers->end() && address != nullptr ? found->second : address;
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
