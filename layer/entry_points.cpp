#include <algorithm>
#include <string_view>

#include "layer/commands.h"

namespace pixtex::layer {
namespace {

thread_local Context* current_context = nullptr;

template <typename Result, typename Command>
Result enter(Command command) {
  Context& context = *current_context;
  const std::lock_guard lock(context.group->mutex);
  try {
    return command(context);
  } catch (const std::bad_alloc&) {
    context.raise(GL_OUT_OF_MEMORY);
  } catch (const std::length_error&) {
    context.raise(GL_OUT_OF_MEMORY);
  }
  return Result();
}

// Gives `Command`, which takes a context first, the C type of its entry point.
template <typename Command, typename Result, typename... Arguments>
void* entry_point(Command /*command*/, Result (* /*type*/)(Arguments...)) {
  return reinterpret_cast<void*>(+[](Arguments... arguments) {
    return enter<Result>([&](Context& context) { return Command()(context, arguments...); });
  });
}

}  // namespace

void make_current(Context* context) { current_context = context; }

bool has_current_context() { return current_context != nullptr; }

void* find(const char* name) {
#define PIXTEX_HOOK(name, command)                                                                 \
  {"gl" #name,                                                                                     \
   entry_point([](Context& context, auto... arguments) { return command(context, arguments...); }, \
               decltype(&gl##name){})},
  static const std::map<std::string_view, void*> hooks = {
#include "layer/hooks.inc"
  };
#undef PIXTEX_HOOK
  const auto found = hooks.find(name);
  return found != hooks.end() ? found->second : nullptr;
}

}  // namespace pixtex::layer
